"""A coupling's checks, by the GOST procedure and DIN 740's shock."""

from tests.solve.brute_force.verdicts import between, heading, offers, span, within, worst

K_A = {"steady": 1.25, "steady_shocks": 1.5, "varying_shocks": 2.0, "heavy_shocks": 2.5}


def coupling_checks(drive, end, coupling, stop=None):
    case, unit = drive.case, drive.reducer
    if end == "input":
        torque, speed, shocks = drive.t_need, drive.n_in, drive.shocks_in
        shafts = [drive.motor.shaft, unit.input_shaft]
    else:
        torque, speed, shocks = drive.t_out, drive.n_out, drive.shocks_out
        shafts = filter(None, [unit.output_shaft if unit else drive.motor.shaft, case.shaft])
    f_s = (1.0, 1.2, 1.3, 1.5)[heading(case.starts, (1, 30, 60))]
    peak = span(coupling.peak_torque, coupling.rated_torque)
    checks = {
        "torque": within(torque * K_A[case.character] * f_s, coupling.rated_torque),
        "speed": within(speed, coupling.max_speed),
        "bore": worst(*(offers(coupling.bores, shaft) for shaft in shafts)),
        "shock": worst(*(between(s, peak) for s in [(torque * case.breakaway,) * 2, *shocks])),
    }
    if stop:
        checks["braking"] = worst(*(between(shock, peak) for shock in stop.shocks[end]))
        # A torn tyre lets go, and the brake then holds nothing.
        checks["connection"] = not (case.runs_back and coupling.kind == "tyre")
    if case.offset and end == "output":
        allowed = 0 if coupling.rigid else coupling.radial_offset
        checks["misalignment"] = within(case.offset, allowed)
    return {f"{end}_coupling.{name}": verdict for name, verdict in checks.items()}
