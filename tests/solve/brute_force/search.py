"""Every feasible drive of a case, and their order."""

from dataclasses import dataclass
from itertools import product
from operator import le

from tests.solve.brute_force.brakes import stop
from tests.solve.brute_force.case import shipped
from tests.solve.brute_force.couplings import coupling_checks
from tests.solve.brute_force.inverters import inverter_checks
from tests.solve.brute_force.power_flow import Core
from tests.solve.brute_force.reducers import reducer_mass


@dataclass(frozen=True)
class Found:
    """`parts` are the ids of the motor, the input coupling, the reducer and the output coupling."""

    parts: tuple
    sized: tuple  # the brake and the inverter
    unknown: frozenset
    mass: float
    speed_error: float
    efficiency: float
    gearbox: tuple | None


def layouts(case):
    """Without a reducer the one coupling is the output's."""
    geared = list(product(case.inputs, case.outputs)) * (case.reducer != "none")
    has_coupling = "coupling" in case.inputs + case.outputs
    return geared + [("none", "coupling")] * (case.reducer != "required" and has_coupling)


def cores(case):
    motors, reducers = (shipped(kind, case.practice) for kind in ("motor", "reducer"))
    for (first, last), motor in product(layouts(case), dict.fromkeys(case.motors)):
        for unit in [None] if first == "none" else dict.fromkeys(case.reducers):
            yield Core(case, first, last, motors[motor], unit and reducers[unit])


def feasible_drives(case):
    def passes(checks):
        return all(checks.values()) if case.strict else False not in checks.values()

    def couplings(core, end, element, braking):
        if element != "coupling":
            return [(None, {})]
        sizes = map(shipped("coupling", case.practice).get, dict.fromkeys(case.couplings))
        judged = ((size, coupling_checks(core, end, size, braking)) for size in sizes)
        return [(size, checks) for size, checks in judged if passes(checks)]

    found = []
    for core in (core for core in cores(case) if passes(core.checks)):
        checks, brake, braking, inverter = core.checks, None, None, None
        if case.has_brake:
            brake = _sized(core, "brake", "mass", lambda core, size: stop(core, size).checks)
            braking = stop(core, brake)
            checks = checks | braking.checks
        if case.has_inverter:
            inverter = _sized(core, "inverter", "cost", inverter_checks)
            checks = checks | inverter_checks(core, inverter)
        if not passes(checks):
            continue
        inputs = couplings(core, "input", core.first, braking)
        outputs = couplings(core, "output", core.last, braking)
        for (near, of_near), (far, of_far) in product(inputs, outputs):
            found.append(_found(core, near, far, brake, inverter, checks | of_near | of_far))
    return found


def _sized(core, kind, figure, judge):
    """Of the sizes that pass with fewest unknown checks, the least in this figure."""

    def place(size):
        verdicts = list(judge(core, size).values())
        return False in verdicts, verdicts.count(None), getattr(size, figure)

    return min(shipped(kind, core.case.practice).values(), key=place)


def _found(core, near, far, brake, inverter, checks):
    unit = core.reducer
    mass = sum(part.mass for part in (core.motor, near, far, brake) if part)
    mass += core.is_forced * core.motor.mass / 10
    return Found(
        parts=tuple(part and part.id for part in (core.motor, near, unit, far)),
        sized=tuple(part and part.id for part in (brake, inverter)),
        unknown=frozenset(rule for rule, verdict in checks.items() if verdict is None),
        mass=round(mass + (reducer_mass(core) if unit else 0), 6),
        speed_error=core.n_out / core.case.speed - 1,
        efficiency=core.efficiency,
        gearbox=unit and (unit.catalog, unit.unit),
    )


def ranked(drives, keys, costs):
    """In current practice. `costs` are by parts, as the prices are no part of the method."""

    def place(drive):
        doubts = len(drive.unknown)
        figures = {
            "mass": drive.mass * 2**doubts,
            "cost": costs[drive.parts] * 2**doubts,
            "ratio": (doubts, round(abs(drive.speed_error), 2)),
            "efficiency": (doubts, -round(drive.efficiency, 9)),
        }
        return [figures[key] for key in keys], [part or "" for part in drive.parts]

    return sorted(drives, key=place)


def one_for_each_gearbox(drives):
    """The first of each size. With no reducer each motor is a choice of its own."""
    first = {}
    for drive in drives:
        first.setdefault(drive.gearbox or drive.parts[0], drive)
    return list(first.values())


def unbeaten(points):
    """The names of the points that no other beats in one figure without losing in another."""
    distinct = set(points.values())
    front = {
        point
        for point in distinct
        if not any(other != point and all(map(le, other, point)) for other in distinct)
    }
    return {name for name, point in points.items() if point in front}
