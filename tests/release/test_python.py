"""Programs written against the first release's Python API keep working."""

import pytest

import selector
from tests.release import probes
from tests.release.comparing import losses, recorded


def test_every_public_name_is_still_exported():
    exported = {*selector.__all__, *(f"dynamics.{name}" for name in selector.dynamics.__all__)}
    assert set(recorded("names")) - exported == set()


@pytest.mark.parametrize("name", recorded("names"))
def test_a_public_name_keeps_its_signature_and_members(name):
    assert list(losses(recorded("names")[name], probes.public_name(name), name)) == []


@pytest.mark.parametrize("name", recorded("objects"))
def test_what_is_handed_out_keeps_its_attributes(name):
    released = recorded("objects")[name]
    assert list(losses(released, probes.attributes(probes.OBJECTS[name](), released))) == []


def test_bad_input_is_a_value_error():
    assert issubclass(selector.InputError, ValueError)


def test_a_rejected_pair_unpacks_into_three():
    pairs = selector.rejected_pairs("own-parts.toml")
    failed = {(motor, reducer): rules for motor, reducer, rules in pairs}
    assert "motor.power" in failed["DEMO-100L4", "DEMO-R70-24.5"]


def test_the_constraint_problem_has_the_same_variables_and_solutions():
    solutions = selector.constraint_problem("mixer.toml").getSolutions()
    assert len(solutions) == 84
    assert set(solutions[0]) == set(probes.SLOTS)
    assert min(solution["motor"].power for solution in solutions) == 5.5


def test_a_data_frame_keeps_its_columns_in_front():
    released = recorded("commands")["solve mixer.toml --format csv"]["columns"]
    frame = selector.solve_task("mixer.toml", top=1).to_dataframe()
    assert list(frame.columns)[: len(released)] == released
