import pytest

from tests.catalog.catalog_helpers import reading, records, refusal

BASE = {
    "motor": {"id": "A", "power_kW": "4", "rated_rpm": "1430"},
    "reducer": {"id": "A", "ratio": "20", "torque_Nm": "500"},
    "coupling": {"id": "A", "rated_torque_Nm": "500"},
    "brake": {"id": "A", "torque_Nm": "8"},
    "inverter": {"id": "A", "current_A": "12"},
}


def with_column(kind, header, cell, instead_of=None):
    row = {key: value for key, value in BASE[kind].items() if key != instead_of} | {header: cell}
    return "\t".join(row) + "\n" + "\t".join(row.values())


@pytest.mark.parametrize(
    ("kind", "header", "cell", "label", "value"),
    [
        ("motor", "P, кВт", "5,5", "power_kW", 5.5),
        ("motor", "Р, кВт", "5,5", "power_kW", 5.5),
        ("motor", "Nominal Power [W]", "5500", "power_kW", 5.5),
        ("motor", "motor_hp", "10", "power_kW", 7.457),
        ("motor", "rated_power_kw", "5.5", "power_kW", 5.5),
        ("motor", "RatedPower (kW)", "5.5", "power_kW", 5.5),
        ("motor", "Rated output kW", "5.5", "power_kW", 5.5),
        ("motor", "Nennleistung in PS", "10", "power_kW", 7.355),
        ("motor", "Номинальная мощность Pн, кВт", "3", "power_kW", 3),
        ("motor", "Vardinė galia, kW", "3", "power_kW", 3),
        ("motor", "Power", "750 W", "power_kW", 0.75),
        ("motor", "n, об/мин", "1 450", "rated_rpm", 1450),
        ("motor", "Частота вращения, мин⁻¹", "1450", "rated_rpm", 1450),
        ("motor", "Bemessungsdrehzahl [1/min]", "1450", "rated_rpm", 1450),
        ("motor", "Sukimosi dažnis, aps/min", "1450", "rated_rpm", 1450),
        ("motor", "Sūkiai, min-1", "1450", "rated_rpm", 1450),
        ("motor", "Full load RPM", "1750", "rated_rpm", 1750),
        ("motor", "sync_speed_rpm", "1500", "synchronous_rpm", 1500),
        ("motor", "Polzahl", "4", "poles", 4),
        ("motor", "М, кг", "31", "mass_kg", 31),
        ("motor", "Weight (kg)", "31", "mass_kg", 31),
        ("motor", "Weight（kg）", "31", "mass_kg", 31),
        ("motor", "Masė, kg", "31", "mass_kg", 31),
        ("motor", "weight_lbs", "100", "mass_kg", 45.359),
        ("motor", "Inertia [kgcm2]", "120", "inertia_kgm2", 0.012),
        ("motor", "Massenträgheitsmoment J [kgm²]", "0,012", "inertia_kgm2", 0.012),
        ("motor", "Момент инерции ротора, кг·м²", "0,012", "inertia_kgm2", 0.012),
        ("motor", "Efficiency", "87.5", "efficiency", 0.875),
        ("motor", "η, %", "87,5", "efficiency", 0.875),
        ("motor", "Wirkungsgrad [%]", "0,875", "efficiency", 0.875),
        ("motor", "Naudingumo koeficientas", "87 %", "efficiency", 0.87),
        ("motor", "Efficiency 75% load [%]", "86", "efficiency_75", 0.86),
        ("motor", "MA/MN", "2,2", "start_torque_ratio", 2.2),
        ("motor", "Кратность пускового момента", "2", "start_torque_ratio", 2),
        ("motor", "Locked rotor torque [%]", "240", "start_torque_ratio", 2.4),
        ("motor", "Kippmoment [Nm]", "80.13", "breakdown_torque_ratio", 3),
        ("motor", "Mmax/Mн", "2,6", "breakdown_torque_ratio", 2.6),
        ("motor", "Frame", "132S", "frame_mm", 132),
        ("motor", "Wellendurchmesser [mm]", "Ø28 k6", "shaft_mm", 28),
        ("motor", "Shaft diameter (in)", "1-1/8", "shaft_mm", 28.575),
        ("motor", "Veleno skersmuo, mm", "28", "shaft_mm", 28),
        ("motor", "Kaina, €", "1 200,50", "cost", 1200.5),
        ("motor", "МП/МН", "2,0", "start_torque_ratio", 2),
        ("motor", "МMAX/МН", "2,2", "breakdown_torque_ratio", 2.2),
        ("motor", "С, руб", "9000", "cost", 9000),
        ("motor", "GD² [kgf m²]", "0.05", "inertia_kgm2", 0.0125),
        ("motor", "GD2 [kgm2]", "0.05", "inertia_kgm2", 0.0125),
        ("motor", "Power [hp]", "1/2", "power_kW", 0.3729),
        ("motor", "POTÊNCIA (cv)", "2", "power_kW", 1.471),
        ("motor", "Velocidad nominal (rpm)", "1720", "rated_rpm", 1720),
        ("motor", "N° POLOS", "4", "poles", 4),
        ("motor", "Peso (kg)", "21", "mass_kg", 21),
        ("motor", "Power factor", "0.8", "power_factor", 0.8),
        ("motor", "Efficiency class", "IE3", "efficiency_class", "IE3"),
        ("motor", "Nennstrom [A]", "8,1", "rated_current_A", 8.1),
        ("motor", "Напряжение, В", "380", "voltage_V", 380),
        ("reducer", "Static efficiency", "0.4", "static_efficiency", 0.4),
        ("reducer", "Relación de reducción", "20", "ratio", 20),
        ("reducer", "method", "Motovario", "method", "motovario"),
        ("reducer", "output_radial_max_kN", "5", "output_radial_kN", 5),
        ("brake", "Bremsmoment [Nm]", "16", "torque_Nm", 16),
        ("brake", "Engagement time [ms]", "47", "engage_time_s", 0.047),
        ("brake", "Max friction work [kJ]", "12", "max_work_J", 12000),
        ("inverter", "Heavy duty current (A)", "9", "heavy_duty_current_A", 9),
        ("reducer", "output_torque_lb_in", "1200", "torque_Nm", 135.58),
        ("reducer", "Abtriebsdrehmoment M2 [Nm]", "600", "torque_Nm", 600),
        ("reducer", "Drehmoment M Nm", "600", "torque_Nm", 600),
        ("reducer", "Крутящий момент на выходном валу, кгс·м", "10", "torque_Nm", 98.07),
        ("reducer", "Išėjimo sukimo momentas, Nm", "600", "torque_Nm", 600),
        ("reducer", "Übersetzung i", "25:1", "ratio", 25),
        ("reducer", "Uebersetzung", "1:25", "ratio", 25),
        ("reducer", "Передаточное число", "31,5", "ratio", 31.5),
        ("reducer", "Perdavimo skaičius", "31,5", "ratio", 31.5),
        ("reducer", "Nominal ratio", "20", "nominal_ratio", 20),
        ("reducer", "Input power P1 [kW]", "4", "power_kW", 4),
        ("reducer", "Fr2 [N]", "4600", "output_radial_kN", 4.6),
        ("reducer", "Радиальная нагрузка на входном валу, Н", "400", "input_radial_kN", 0.4),
        ("reducer", "Permissible input speed [rpm]", "1800", "max_speed_rpm", 1800),
        ("reducer", "Wärmegrenzleistung [kW]", "5", "thermal_power_kW", 5),
        ("reducer", "Hohlwelle [mm]", "30/35", "hollow_bores_mm", [30, 35]),
        ("reducer", "Тип", "червячный", "type", "worm"),
        ("reducer", "Type", "Helical-worm gearbox", "type", "worm"),
        ("coupling", "TKN [Nm]", "95", "rated_torque_Nm", 95),
        ("coupling", "TK max [Nm]", "950", "peak_torque_Nm", 950),
        ("coupling", "Max. Drehzahl [U/min]", "9000", "max_speed_rpm", 9000),
        ("coupling", "Bore range [mm]", "12–30", "min_bore_mm", 12),
        ("coupling", "Bores, mm", "20, 22, 24", "bores_mm", [20, 22, 24]),
        ("coupling", "Радиальное смещение, мм", "0,3", "radial_offset_mm", 0.3),
        ("coupling", "Winkelversatz [°]", "1", "angular_offset_deg", 1),
        ("coupling", "Bauart", "Flanschkupplung", "rigid", 1),
    ],
)  # fmt: skip
def test_usual_headers(kind, header, cell, label, value):
    (part,) = records(with_column(kind, header, cell, instead_of=label), kind)
    assert part[label] == (value if isinstance(value, str) else pytest.approx(value, rel=1e-3))


@pytest.mark.parametrize(
    ("kind", "header", "cell"),
    [
        ("motor", "Input power [kW]", "5"),
        ("motor", "Max speed [rpm]", "6000"),
        ("motor", "J [kgf m2]", "0.05"),
        ("motor", "J [10^-4 kgm2]", "50"),
        ("motor", "D [mm]", "200"),
        ("motor", "Frame", "145T"),
        ("motor", "Frequency", "50/60"),
        ("reducer", "Input torque [Nm]", "30"),
        ("reducer", "Peak torque [Nm]", "900"),
        ("reducer", "T2 max [Nm]", "900"),
        ("reducer", "Output speed [rpm]", "70"),
        ("reducer", "Max output torque [Nm]", "900"),
        ("coupling", "Tightening torque [Nm]", "10"),
    ],
)
def test_headers_that_mean_something_else_are_only_kept(kind, header, cell):
    columns = reading(with_column(kind, header, cell), kind).sound().columns
    assert [column.header for column in columns if column.extra] == [header]


@pytest.mark.parametrize(
    ("header", "kind"),
    [
        ("Тип;P, кВт;n, об/мин;М, кг", "motor"),
        ("Model;Ratio;motor_hp;Input RPM", "reducer"),
        ("Name;Torque [Nm];Speed [rpm];Max bore [mm]", "coupling"),
        ("Name;Torque [Nm];Speed [rpm];Power [kW]", "motor"),
        ("Brake;Torque [Nm];Speed [rpm];Mass [kg]", "brake"),
        ("Name;Power [kW];Current [A];Heavy duty current [A]", "inverter"),
    ],
)
def test_the_headers_tell_the_kind(header, kind):
    assert reading(header + "\nA;40;1430;30").kind == kind


def test_headers_that_tell_no_kind_ask_for_it():
    assert "--kind" in refusal("id,Weight (kg)\nA,4")
    assert "--kind" in refusal("id,Torque [Nm],Speed [rpm]\nA,4,3000")


@pytest.mark.parametrize(
    ("kind", "header", "cell", "words"),
    [
        ("motor", "Nominal Power [W]", "3000", ["'power_kW' or 'Nominal Power [W]'"]),
        ("motor", "Weight", "30", ["'Weight' has no unit", 'mass_kg = "Weight"']),
        ("motor", "Starting torque", "2.2", ["'Starting torque' has no unit"]),
        ("motor", "Price", "120", ["line 2, column 'Price'", "no currency"]),
        ("reducer", "thermal_20c_kw", "3", ["'thermal_20c_kw'", 'thermal_power_kW = ""']),
    ],
)
def test_what_is_in_doubt_is_asked_by_name(kind, header, cell, words):
    message = refusal(with_column(kind, header, cell), kind)
    assert message.startswith("own.csv: ")
    assert [word for word in words if word not in message] == []


def test_all_questions_come_at_once():
    message = refusal("id,P 50Hz [kW],P 60Hz [kW],Speed\nA,4,4.6,1430", "motor")
    assert "2 questions" in message
    assert "among 'P 50Hz [kW]' and 'P 60Hz [kW]'" in message
    assert "'Speed' has no unit" in message


def test_extra_columns_are_kept_under_names_that_rules_can_use():
    (part,) = records("id;kW;rpm;Noise [dB];Lager-Nr;2nd source;Шум;class\nA;4;1430;61,5;007;x;5;F")
    extras = {
        key: part[key] for key in ("noise_db", "lager_nr", "own_2nd_source", "Шум", "own_class")
    }
    assert list(extras.values()) == [61.5, "007", "x", 5, "F"]
