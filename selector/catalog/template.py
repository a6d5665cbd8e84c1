"""A sheet to fill in with one's own parts."""

from pathlib import Path

from selector.catalog.fields import FIELDS
from selector.catalog.own.known_columns import Listed
from selector.errors import InputError
from selector.files import atomic_write, workbook_bytes, write_table

# Each column, in labels that need no mapping.
TEMPLATES: dict[Listed, list[str]] = {
    "motor": [
        *("id", "designation", "power_kW", "rated_rpm", "synchronous_rpm", "efficiency"),
        *("start_torque_ratio", "breakdown_torque_ratio", "frame_mm", "shaft_mm"),
        *("shaft_length_mm", "inertia_kgm2", "mass_kg", "cost", "currency"),
        *("frequency_Hz", "voltage_V", "rated_current_A"),
    ],
    "reducer": [
        *("id", "designation", "type", "ratio", "input_speed_rpm", "torque_Nm", "power_kW"),
        *("efficiency", "max_speed_rpm", "thermal_power_kW", "input_axial_kN", "input_radial_kN"),
        *("output_axial_kN", "output_radial_kN", "input_shaft_mm", "output_shaft_mm"),
        *("hollow_bores_mm", "flange_frames_mm", "inertia_kgm2", "mass_kg", "cost", "currency"),
    ],
    "coupling": [
        *("id", "designation", "kind", "rated_torque_Nm", "peak_torque_Nm", "max_speed_rpm"),
        *("min_bore_mm", "max_bore_mm", "radial_offset_mm", "angular_offset_deg"),
        *("axial_offset_mm", "stiffness_kNm_per_rad", "inertia_kgm2", "mass_kg", "cost"),
        "currency",
    ],
    "gearmotor": [
        *("id", "designation", "type", "power_kW", "motor_speed_rpm", "ratio", "output_speed_rpm"),
        *("torque_Nm", "service_factor", "start_torque_ratio", "breakdown_torque_ratio"),
        *("output_radial_kN", "output_shaft_mm", "hollow_bores_mm", "mass_kg", "cost", "currency"),
    ],
}
# A kind with few columns gets them all.
TEMPLATES |= {
    kind: [field.label for name, field in fields.items() if name not in ("catalog", "method")]
    for kind, fields in FIELDS.items()
    if kind not in TEMPLATES
}


def write_template(kind: Listed, path: Path, *, replace: bool = False) -> None:
    """Headers alone: a sample row left in by oversight would be a part that does not exist."""
    if path.exists() and not replace:
        raise InputError("this file exists; name another, or add --force", str(path))
    if path.suffix.lower() != ".xlsx":
        write_table(path, TEMPLATES[kind], [])
        return
    with atomic_write(path) as stream:
        stream.write(workbook_bytes({f"{kind.title()}s": (TEMPLATES[kind], [])}))
