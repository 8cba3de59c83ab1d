"""Parameters as the fields of a frozen dataclass, and checking the values that a user gives them."""

from collections.abc import Mapping
from dataclasses import field, fields
from typing import Any, TypeVar

from upk_solve.values.errors import InputError
from upk_solve.values.spelling import did_you_mean

T = TypeVar("T", bool, int, float, str)

_MOST = 10**9
_KINDS: dict[type, tuple[str, tuple[type, ...]]] = {
    bool: ("true or false", (bool,)),
    int: ("a whole number", (int,)),
    float: ("a number", (int, float)),
    str: ("text", (str,)),
}


def parameter(default: T, meaning: str, *, least: float = 0, most: float = _MOST) -> T:
    """A field of a method's `Parameters`. A value must be of the default's type, and within the limits."""
    return field(default=default, metadata={"meaning": meaning, "limits": (least, most)})


def check_type(value: object, default: object, subject: str) -> None:
    wanted, kinds = _KINDS.get(type(default), ("", (type(value),)))
    if type(value) not in kinds:
        raise InputError(f"the parameter {subject} must be {wanted}, not {value!r}")


def check_parameters(kind: type[Any], given: Mapping[str, Any], owner: str) -> None:
    """Raises `InputError` unless these are fields of `kind`, with values that they take."""
    declared = {each.name: each for each in fields(kind)}
    for key, value in given.items():
        if key not in declared:
            hint = f"{did_you_mean(key, declared)}; it takes {', '.join(declared) or 'none'}"
            raise InputError(f"{owner} has no parameter {key!r}{hint}")
        check_type(value, declared[key].default, f"{owner}.{key}")
        least, most = declared[key].metadata.get("limits", (value, value))
        if not (isinstance(value, str) or least <= value <= most):
            raise InputError(f"the parameter {owner}.{key} must be from {least:,} to {most:,}, not {value}")
