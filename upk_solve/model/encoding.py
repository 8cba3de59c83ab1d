"""What an encoding must provide."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence, Set
from dataclasses import dataclass, field, replace
from types import MappingProxyType
from typing import Any, ClassVar

from upk_solve.drawing.sweep import Sweep
from upk_solve.model.constraints import Assignment, Model
from upk_solve.values.errors import InputError, Unsupported
from upk_solve.values.features import CAPACITIES, OUTER, ROTATION, check_features
from upk_solve.values.parameters import check_type
from upk_solve.values.problem import Problem
from upk_solve.values.rules import rules_for


@dataclass(frozen=True, kw_only=True)
class Context:
    """What the search hands to an encoding beside the problem.

    `order` is a vertical order of the vertices, bottom first, for encodings that set `needs_order`. `rules`
    names the pruning rules that are switched on. `weights[e]` is the number of crossings that another edge
    takes when it crosses `e`; only `parity` and `levels` are ever given any. `parameters` are those
    that the user has set.
    """

    order: Sequence[int] | None = None
    rules: frozenset[str] = frozenset()
    weights: Sequence[int] | None = None
    parameters: Mapping[str, Any] = field(default_factory=dict, hash=False)


class Encoding(ABC):
    """Turns a problem into constraints, and an assignment back into a drawing.

    `docs/guide/plugins.md` shows how to write one. The first line of its docstring is what `upk list` shows.
    """

    refutes: ClassVar[bool] = False
    """Every drawing satisfies the model, so an unsatisfiable model proves a no."""

    handles: ClassVar[Set[str]] = frozenset({CAPACITIES, ROTATION})
    """It never gets any other feature, but for the outer model where `check` lets that pass."""

    needs_order: ClassVar[bool] = False
    """The model speaks only of drawings whose vertices rise in `context.order`."""

    parameters: Mapping[str, Any] = MappingProxyType({})
    """On the class, the name and default of each parameter. On an instance, the values to use."""

    def __init__(self, problem: Problem, model: Model, context: Context) -> None:
        self.problem = problem
        self.model = model
        self.context = replace(context, rules=rules_for(problem.features, context.rules))
        if context.parameters:
            self.parameters = {**self.parameters, **context.parameters}

    @classmethod
    def check_parameters(cls, given: Mapping[str, Any], name: str) -> None:
        """Raises `InputError` for a parameter that the encoding `name` lacks, or one unlike its default."""
        for key, value in given.items():
            if key not in cls.parameters:
                choices = ", ".join(cls.parameters) or "none"
                raise InputError(f"the encoding {name} has no parameter {key!r}; it takes {choices}")
            check_type(value, cls.parameters[key], f"{key} of {name}")

    @classmethod
    def admit(cls, problem: Problem, features: Set[str] = frozenset()) -> None:
        """Raises `Unsupported` unless it covers the problem, and these features besides."""
        check_features(problem.features.union(features), {OUTER, *cls.handles})
        cls.check(problem)

    @classmethod
    def check(cls, problem: Problem) -> None:
        """Raises `Unsupported` for a problem that the encoding does not cover."""
        if problem.outer and OUTER not in cls.handles:
            raise Unsupported("it does not cover the outer model")

    @abstractmethod
    def build(self) -> None:
        """Adds the constraints to `self.model`, the same ones on every call with the same problem."""

    @abstractmethod
    def decode(self, assignment: Assignment) -> Sweep | None:
        """The drawing that an assignment stands for. A relaxation's may be over capacity, or None."""

    def refine(self, assignment: Assignment, sweep: Sweep | None) -> list[list[int]]:
        """Names the lemmas that rule out an assignment whose drawing does not fit; none if it cannot."""
        return []

    def strengthen(self, lemmas: Sequence[Sequence[int]]) -> None:
        """Adds the constraints of lemmas that `refine` has named."""
        raise Unsupported("this encoding has no lemmas")
