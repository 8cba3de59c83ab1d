"""What the solver returns."""

import warnings
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from enum import StrEnum
from typing import TYPE_CHECKING, Any

from upk_solve.values.graph import Graph
from upk_solve.values.options import Options
from upk_solve.values.routes import PackedRoutes

Point = tuple[int, int]


class Status(StrEnum):
    YES = "yes"
    NO = "no"
    UNKNOWN = "unknown"
    OPTIMAL = "optimal"
    BOUNDED = "bounded"
    ERROR = "error"


class Stop(StrEnum):
    """Why a result is `unknown`, `bounded` or `error`."""

    TIME_LIMIT = "time-limit"
    MEMORY_LIMIT = "memory-limit"
    SIZE_LIMIT = "size-limit"
    SOLVER_LIMIT = "solver-limit"
    INTERRUPTED = "interrupted"
    INCONCLUSIVE = "inconclusive"
    CRASHED = "crashed"
    BAD_INPUT = "bad-input"
    FAILED_CHECK = "failed-check"


@dataclass(frozen=True)
class Drawing:
    """Integer coordinates; y grows upward. `edges[i]` is the polyline of edge `i`, from tail to head."""

    vertices: Mapping[Any, Point]
    edges: tuple[tuple[Point, ...], ...]

    @staticmethod
    def of_packed(vertices: Mapping[Any, Point], routes: PackedRoutes) -> "Drawing":
        """A drawing whose `edges`, which may be millions of tuples, are made when they are first read."""
        drawing = object.__new__(Drawing)
        vars(drawing).update(vertices=vertices, _packed=routes)
        return drawing

    @property
    def packed(self) -> PackedRoutes | None:
        """The edges as arrays, if the drawing was made of those."""
        return vars(self).get("_packed")

    def renamed(self, names: Sequence[Hashable]) -> "Drawing":
        """The drawing of a numbered problem under the names of its graph."""
        return self._with_vertices({name: self.vertices[v] for v, name in enumerate(names)})

    def numbered(self, names: Sequence[Hashable]) -> "Drawing":
        """The inverse of `renamed`."""
        return self._with_vertices({v: self.vertices[name] for v, name in enumerate(names)})

    def _with_vertices(self, vertices: Mapping[Any, Point]) -> "Drawing":
        return Drawing.of_packed(vertices, self.packed) if self.packed else Drawing(vertices, self.edges)

    def __getstate__(self) -> dict[str, Any]:
        return {"vertices": self.vertices, "_packed": self.packed} if self.packed else vars(self)

    if not TYPE_CHECKING:  # A type checker would take any name for an attribute.

        def __getattr__(self, name: str) -> object:
            if name == "edges" and self.packed:
                return vars(self).setdefault(name, self.packed.tuples())
            raise AttributeError(f"'Drawing' object has no attribute {name!r}")


@dataclass(frozen=True, kw_only=True)
class Result:
    """An answer with its evidence. `lower` and `upper` are proven bounds on the least k.

    `k` is None for `lcr`. `details` holds what only some methods give, as JSON values. `crossings`, where it
    was asked for, has two indices into `graph.edges` for each crossing of the drawing. `total_crossings`,
    likewise, bounds the fewest crossings of the drawings for this k. The drawing attains its upper bound.
    """

    name: str
    status: Status
    k: int | None = None
    lower: int = 0
    upper: int | None = None
    graph: Graph | None = field(default=None, repr=False)
    drawing: Drawing | None = field(default=None, repr=False)
    obstruction: tuple[int, ...] | None = field(default=None, repr=False)
    message: str | None = None
    stop: Stop | None = field(default=None, repr=False)
    seconds: float = 0.0
    method: str = ""
    options: Options = field(default_factory=Options, repr=False)
    details: Mapping[str, Any] = field(default_factory=dict, repr=False)
    statistics: Mapping[str, float] = field(default_factory=dict, repr=False)
    versions: Mapping[str, str] = field(default_factory=dict, repr=False)
    trace: tuple[tuple[float, int, int | None], ...] = field(default=(), repr=False)
    crossings: tuple[tuple[int, int], ...] | None = field(default=None, repr=False)
    total_crossings: tuple[int, int] | None = field(default=None, repr=False)

    def __bool__(self) -> bool:
        """Always true, which is a trap in `if solve(graph, k):`."""
        if self.status != Status.YES:
            advice = 'test its .status, as in `result.status == "yes"`'
            warnings.warn(f"a Result is always true, but this one is '{self.status}'; {advice}", stacklevel=2)
        return True


def decided(result: Result) -> bool | None:
    """Whether there is a drawing, or None if that is open."""
    return {Status.YES: True, Status.NO: False}.get(result.status)


def traced(result: Result, seconds: float) -> Result:
    """With the present bounds at the end of the trace."""
    bounds = result.lower, result.upper
    if result.k is not None or bounds == (result.trace[-1][1:] if result.trace else (0, None)):
        return result
    return replace(result, trace=(*result.trace, (round(seconds, 6), *bounds)))
