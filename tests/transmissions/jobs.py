def job(power, rpm, **layout):
    return {
        "load": {"kind": "shaft", "power": power, "speed": f"{rpm} rpm"},
        "duty": {"character": "steady_shocks", "hours_per_day": 16, "starts_per_hour": 1},
        "layout": layout,
    }


def one_motor(folder, power, rpm):
    """A [select] section with a single motor of this power and speed."""
    path = folder / f"motor-{power}-{rpm}.csv"
    path.write_text(f"id,power_kW,rated_rpm,start_torque_ratio,mass_kg\nM,{power},{rpm},2.5,100\n")
    return {"motors": str(path)}
