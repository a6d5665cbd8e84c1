"""Jobs that engineers bring, under current practice."""

from functools import cache

import selector


def job(load, character="steady", hours=8, starts=1, **sections):
    duty = {"character": character, "hours_per_day": hours, "starts_per_hour": starts}
    return {"practice": "current", "load": load, "duty": duty, **sections}


def shaft(need, speed, diameter=None, **more):
    key = "torque" if need.endswith("Nm") else "power"
    return {"kind": "shaft", key: need, "speed": f"{speed} rpm", "shaft_diameter": diameter} | more


def checks_of(drive):
    return {check.rule: check for check in drive.checks}


BELT = {"kind": "conveyor", "pull": "4.2 kN", "belt_speed": "1.5 m/s", "drum_diameter": "400 mm"}
BELT |= {"shaft_diameter": "60 mm", "breakaway": 1.4}
STEPS = {"kind": "stepped", "speed": "40 rpm", "shaft_diameter": "55 mm"}
STEPS["steps"] = [{"duration": "30 s", "torque": "1000 Nm"}, {"duration": "90 s", "torque": "0 Nm"}]
TABLE = {"kind": "rotary_table", "speed": "6 rpm", "mass": "4000 kg", "friction": 0.01}
TABLE |= {"table_diameter": "3 m", "bearing_diameter": "1.2 m", "shaft_diameter": "60 mm"}
HOIST = {"kind": "hoist", "mass": "3200 kg", "lift_speed": "8 m/min", "drum_diameter": "270 mm"}
HOIST |= {"falls": 2, "efficiency": 0.95, "shaft_diameter": "60 mm"}
DOWNHILL = {"kind": "conveyor", "mass": "3000 kg", "friction": 0.03, "incline": "-12 deg"}
DOWNHILL |= {"belt_speed": "1.5 m/s", "drum_diameter": "500 mm"}

JOBS = {
    "screw conveyor": job(shaft("3 kW", 70, "45 mm"), "steady_shocks", 24, 2),
    "agitator": job(shaft("5.5 kW", 140, "50 mm"), "steady", 24, 1),
    "small": job(shaft("30 Nm", 35, "20 mm"), "steady", 8, 10),
    "belt conveyor": job(BELT, "steady_shocks", 16, 4),
    "intermittent": job(STEPS, "steady_shocks", 8, 30),
    "slow": job(shaft("1800 Nm", 3, "70 mm"), "steady", 24, 1),
    "turntable": job(TABLE, "steady_shocks", 16, 60),
    "pump": job(shaft("9.5 kW", 1460, "32 mm", kind="pump"), "steady", 24, 2),
    "sixty hertz": job(
        shaft("8.5 hp", 88, "1.9375 in"), "steady_shocks", 16, 4, supply={"frequency": "60 Hz"}
    ),
    "hoist": job(HOIST, "varying_shocks", 4, 120),
    "downhill": job(DOWNHILL, "steady", 16, 4),
    "speed range": job(shaft("600 Nm", 75, "50 mm", min_speed="15 rpm"), "steady", 16, 4),
}


@cache
def solved(name):
    return selector.solve_task(JOBS[name])
