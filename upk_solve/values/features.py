"""A feature is whatever sets a question apart from the plain one. What does not declare it never gets it."""

from collections.abc import Set
from typing import Any

from upk_solve.values.errors import Unsupported

CAPACITIES, ROTATION, OUTER, SIMPLE, TOTAL = "capacities", "rotation", "outer", "simple", "total"
_IN_WORDS = {
    CAPACITIES: "edges of unequal capacity",
    ROTATION: "a fixed rotation",
    OUTER: "the outer model",
    SIMPLE: "simple drawings",
    TOTAL: "the fewest crossings",
}


def fields_set(value: Any, beyond: Set[str]) -> dict[str, Any]:
    """The other fields of a dataclass that are off their defaults. So a new field is a feature at once."""
    known = value.__dataclass_fields__
    others = sorted(known.keys() - beyond)
    return {name: own for name in others if (own := getattr(value, name)) != known[name].default}


def check_features(features: Set[str], handled: Set[str]) -> None:
    """Raises `Unsupported` for one that is not handled."""
    for feature in sorted(features - frozenset(handled)) if features else ():
        raise Unsupported(f"it does not cover {_IN_WORDS.get(feature, f'the feature `{feature}`')}")
