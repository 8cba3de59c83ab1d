"""A feature is whatever sets a question apart from the plain one. What does not declare it never gets it."""

from collections.abc import Set
from dataclasses import fields
from typing import Any

from upk_solve.values.errors import Unsupported

CAPACITIES, ROTATION, OUTER = "capacities", "rotation", "outer"
_IN_WORDS = {CAPACITIES: "edges of unequal capacity", ROTATION: "a fixed rotation", OUTER: "the outer model"}


def fields_set(value: Any, beyond: Set[str]) -> dict[str, Any]:
    """The other fields of a dataclass that are off their defaults. So a new field is a feature at once."""
    others = ((each, getattr(value, each.name)) for each in fields(value) if each.name not in beyond)
    return {each.name: own for each, own in others if own != each.default}


def check_features(features: Set[str], handled: Set[str]) -> None:
    """Raises `Unsupported` for one that is not handled."""
    for feature in sorted(each for each in features if each not in handled):
        raise Unsupported(f"it does not cover {_IN_WORDS.get(feature, f'the feature `{feature}`')}")
