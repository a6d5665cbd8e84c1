"""Which of a drive's estimated figures a result rests on."""

from collections.abc import Iterable

# What the dynamics module reads of the catalogs, unseen by the rules.
MOTION_READS = frozenset(
    {
        *(f"motor.{name}" for name in ("power", "rated_speed", "synchronous_speed", "inertia")),
        *(f"reducer.{name}" for name in ("ratio", "efficiencies", "inertia")),
    }
)


def estimates_behind(reads: Iterable[str], estimates: Iterable[str]) -> tuple[str, ...]:
    """`reads` names the columns and quantities that the result was worked out from."""
    names = {name.replace(".hubs", ".mass") for name in reads}
    if any(name.startswith(("motion.", "flywheel.")) for name in names):
        names |= MOTION_READS
    return tuple(name for name in estimates if name in names)
