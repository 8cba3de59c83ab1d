"""All that commits 7a8dfcf and d8f43f3 offered is still there. The text file has their `surface()`."""

from pathlib import Path

from surface import surface

RELEASED = set(Path(__file__).with_name("released_surface.txt").read_text().splitlines())


def test_no_released_name_parameter_flag_or_key_is_gone_or_changed():
    assert RELEASED - surface() == set()


def test_no_released_function_has_a_new_required_parameter():
    functions = {line.partition("(")[0] for line in RELEASED}
    new = [line for line in surface() - RELEASED if line.partition("(")[0] in functions]
    assert [line for line in new if "(" in line and "=" not in line] == []
