"""Belt and chain drives by plain loops, written from the method and sharing only the data files."""

import tomllib
from itertools import product
from math import acos, ceil, cos, degrees, inf, isnan, log10, pi, sin, sqrt

import numpy as np

from selector.resources import shipped


def data(name):
    return tomllib.loads(
        (shipped("catalogs") / "transmissions" / f"{name}.toml").read_text("utf-8")
    )


BELTS, CHAINS, OFFER = data("belts"), data("chains"), data("standard-sizes")
# At 16 hours a day: for a normal start, and for a hard one.
C2 = {"steady": (1.1, 1.2), "steady_shocks": (1.2, 1.3), "heavy_shocks": (1.4, 1.6)}
CHAIN_FACTOR = {"steady": 1.0, "steady_shocks": 1.3, "heavy_shocks": 1.5}
C1 = [1] * 4 + [0.99] * 5 + [0.98] * 4 + [0.97] * 3 + [0.96] * 3 + [0.95, 0.94, 0.94, 0.93, 0.93]
MOTOR_LOADS = {80: 0.58, 90: 0.66, 100: 0.91, 132: 1.9, 160: 2.45, 180: 2.74}
K_A = 1.4


def pairs(wheels, geared):
    offer = OFFER[wheels]["geared" if geared else "alone"]
    stocked = {int(d) for section in BELTS["sections"].values() for d in section["pulleys"]}
    low, high = offer["ratios"]
    every = product(offer.get("drivers", stocked), offer.get("driven", stocked))
    return [(a, b) for a, b in every if low <= b / a <= high]


def belt_centre(length, d, big):
    b = (length - pi * (big + d) / 2) / 4
    square = b * b - (big - d) ** 2 / 8
    return b + sqrt(square) if square > 0 else 0


def belt_sets(job, motor, driver, driven):
    """Each set that passes: its unknown checks, mass, pull, description and the driven bush."""
    d, big = sorted((driver, driven))
    n, v = motor["rated_speed"] * driver / d, driver * motor["rated_speed"] / 19100
    design = motor["power"] * C2[job["character"]][not motor["start_torque_ratio"] <= 1.8]
    longest = job.get("belt_max_centre", inf)
    for name, s in BELTS["sections"].items():
        if name not in job.get("belt_section", name) or v > 42:
            continue
        c3 = dict(s["length_factors"])
        lengths = [x for x in s["lengths"] if (x in c3 if longest == inf else min(c3) <= x)]
        lengths = [x for x in lengths if big / 2 <= belt_centre(x, d, big) <= longest]
        if not lengths:
            continue
        aim = 1.35 * (d + big)
        wanted = 2 * aim + pi / 2 * (d + big) + (big - d) ** 2 / (4 * aim)
        length = min(lengths, key=lambda x: abs(x - wanted))
        a = belt_centre(length, d, big)
        if not 0.7 * (d + big) <= a <= 2 * (d + big) or 2000 * v / length > 100:
            continue
        c1 = np.interp((big - d) / a, np.arange(len(C1)) * 0.05, C1)
        wrap, rated = 2 * acos((big - d) / (2 * a)), min(d, s["rated_diameters"][1])
        u, (k1, k2, k3, k4), i = rated * n / 1e6, s["fit"], round(big / d, 2)
        add_on = [0, *s["add_ons"]][(i > 1) + (i > 1.05) + (i > 1.26) + (i > 1.57)]
        each = u * (k1 - k2 / rated - k3 * u * u - k4 * log10(u)) + add_on * n / 1000
        each *= c1 * np.interp(length, list(c3), list(c3.values()))
        near, far = (s["pulleys"].get(str(x), {}) for x in (driver, driven))
        for grooves in near.keys() & far.keys():
            z, bores = int(grooves), [BELTS["bushes"][str(p[grooves][1])] for p in (near, far)]
            if z * each < design or not bores[0][0] <= motor["shaft"] <= bores[0][1]:
                continue
            strand = 500 * (2.02 - c1) * design / (c1 * z * v) + s["centrifugal_factor"] * v * v
            s1, s2 = 1020 * design / (c1 * v), 1000 * (1.02 - c1) * design / (c1 * v)
            running = sqrt(s1 * s1 + s2 * s2 - 2 * s1 * s2 * cos(wrap))
            pull = max(2 * strand * z * sin(wrap / 2), running) / 1000
            usual = np.interp(motor["frame"], list(MOTOR_LOADS), list(MOTOR_LOADS.values()))
            unknown = int(d > rated or n > s["rated_speeds"][1])
            unknown += job["practice"] == "current" and pull > 1.35 * usual
            mass = near[grooves][0] + far[grooves][0] + z * length / 1000 * s["mass_per_metre"]
            yield unknown, mass, pull, (name, z, length), bores[1]


def best_belt(job, motor, reducer, driver, driven):
    shaft = reducer["input_shaft"] if reducer else job["shaft"]
    sets = belt_sets(job, motor, driver, driven)
    best = min((s for s in sets if reducer or s[4][0] <= shaft <= s[4][1]), default=None)
    if best is None or not best[4][0] <= shaft <= best[4][1]:
        return None
    return None if reducer and K_A * best[2] > reducer["input_radial"] else round(best[1], 4)


def best_chain(job, shaft, radial, n, z1, z2):
    torque, masses = job["torque"] * z1 / z2 / 0.92, []
    power = CHAIN_FACTOR[job["character"]] * torque * n * pi / 30000
    for series in job.get("chain_series", "AB"):
        for name, (p, width, breaking, per_metre) in CHAINS[series].items():
            strands, inch = int(name[-1]), p / 25.4
            d1, d2, spread = p / sin(pi / z1), p / sin(pi / z2), (z2 - z1) / (2 * pi)
            aim = job["chain_centre"] / p if "chain_centre" in job else 40
            links = 2 * ceil((2 * aim + (z1 + z2) / 2 + spread**2 / aim) / 2)
            k = links - (z1 + z2) / 2
            a = p / 4 * (k + sqrt(max(0, k * k - 8 * spread**2)))
            if not 30 * p <= a <= 50 * p or degrees(2 * acos((d2 - d1) / (2 * a))) < 120:
                continue
            plates = 0.004 * z1**1.08 * n**0.9 * inch ** (3 - 0.07 * inch)
            k_r = 29 if "C" in name else 17
            rollers = 1000 * k_r * z1**1.5 * inch**0.8 / n**1.5 * (links / 100) ** 0.4
            twin = next(
                c[2] for a_name, c in CHAINS["A"].items() if (c[0], a_name[-1]) == (p, name[-1])
            )
            rating = 0.7457 * min(plates, rollers) * (1, 1.7)[strands - 1] * min(1, breaking / twin)
            force = 2 * torque / d1
            if (
                power <= rating
                and 7 * K_A * force <= breaking
                and z1 * p * n / 60000 <= 15
                and 1.5 * shaft <= d1 - 1.2 * p
                and 1.5 * job["shaft"] <= d2 - 1.2 * p
                and d2 <= job.get("chain_max_diameter", inf)
                and (isnan(radial) or K_A * force * (1.25 if z1 < 20 else 1) <= radial)
            ):
                discs = 7800 * pi / 4 * (d1**2 + d2**2) * strands * width / 1e9
                masses.append(discs + links * p / 1000 * per_metre)
    return round(min(masses), 4) if masses else None


def drives(job, motors, reducers):
    """Each drive by its motor, pulleys, reducer and sprockets: its belt's and its chain's mass."""
    found, geared = {}, bool(reducers)
    pulleys = pairs("pulleys", geared) if job["belt"] else [None]
    sprockets = pairs("sprockets", geared) if job["chain"] else [None]
    for motor, belt, reducer, teeth in product(motors, pulleys, reducers or [None], sprockets):
        n = motor["rated_speed"] * (0.99 * belt[0] / belt[1] if belt else 1)
        n /= reducer["ratio"] if reducer else 1
        if abs(n * (teeth[0] / teeth[1] if teeth else 1) / job["speed"] - 1) > 0.05 + 1e-12:
            continue
        shaft = reducer["output_shaft"] if reducer else motor["shaft"]
        radial = reducer["output_radial"] if reducer else inf
        masses = (
            best_belt(job, motor, reducer, *belt) if belt else 0,
            best_chain(job, shaft, radial, n, *teeth) if teeth else 0,
        )
        if None not in masses:
            names = (pair and "{}/{}".format(*pair) for pair in (belt, teeth))
            found[motor["id"], reducer and reducer["id"], *names] = masses
    return found
