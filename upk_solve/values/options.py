"""How a question is asked and answered."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from upk_solve.values.errors import InputError
from upk_solve.values.graph import is_count

AUTO = "auto"
_LARGEST_SEED = 2**31 - 1

Values = Mapping[str, bool | int | float | str]


@dataclass(frozen=True, kw_only=True)
class Options:
    """The keywords of `solve` and `lcr`, as a result records them. `docs/guide/usage.md` explains each."""

    fixed_rotation: bool = False
    outer: bool = False
    encoding: str = AUTO
    backend: str = "pysat"
    parameters: Values = field(default_factory=dict)
    rules: str | None = None
    time_limit: float | None = None
    memory_limit: int | None = None
    seed: int = 0
    encoding_parameters: Values = field(default_factory=dict)
    methods: str | None = None
    method_parameters: Values = field(default_factory=dict)
    simple: bool = False
    fewest_crossings: bool = False

    def __post_init__(self) -> None:
        for name in (*self.variant, "fewest_crossings"):
            if getattr(self, name) not in (True, False):
                raise InputError(f"{name} must be true or false, not {getattr(self, name)!r}")
        for name in ("rules", "methods"):
            if not isinstance(text := getattr(self, name), str | None):
                raise InputError(f"{name} must be text, not {text!r}")
        for given in (self.parameters, self.encoding_parameters, self.method_parameters):
            if given != {} and not (isinstance(given, Mapping) and all(type(name) is str for name in given)):
                raise InputError("the parameters must map names to values")
            for name, value in given.items():
                if not isinstance(value, bool | int | float | str):
                    raise InputError(f"the parameter {name} must be a number, a string, true or false")
        limit = self.time_limit
        if limit is not None and not (isinstance(limit, int | float) and 0 < limit < math.inf):
            raise InputError(f"the time limit must be a positive number of seconds, not {limit!r}")
        if self.memory_limit is not None and not (is_count(self.memory_limit) and self.memory_limit > 0):
            raise InputError(f"the memory limit must be a positive number of MB, not {self.memory_limit!r}")
        if not (is_count(self.seed) and self.seed <= _LARGEST_SEED):
            raise InputError(f"the seed must be a whole number from 0 to {_LARGEST_SEED}, not {self.seed!r}")

    @property
    def variant(self) -> dict[str, bool]:
        """Those that belong to the question, as the keywords of `Graph.problem`."""
        return {"fixed_rotation": self.fixed_rotation, "outer": self.outer, "simple": self.simple}

    @cached_property
    def parameters_by_method(self) -> dict[str, dict[str, Any]]:
        grouped: dict[str, dict[str, Any]] = {}
        for name, value in self.method_parameters.items():
            method, _, key = name.rpartition(".")
            grouped.setdefault(method, {})[key] = value
        return grouped


def flattened(parameters: Any) -> Any:
    """`{"METHOD": {"KEY": value}}` may stand for `{"METHOD.KEY": value}`."""
    if not isinstance(parameters, Mapping):
        return parameters
    flat: dict[str, Any] = {}
    for name, value in parameters.items():
        if isinstance(value, Mapping):
            flat |= {f"{name}.{key}": each for key, each in value.items()}
        else:
            flat[name] = value
    return flat
