"""A user's DAG, checked, under the user's own names."""

import json
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from numbers import Integral
from typing import Any

from upk_solve.values.errors import InputError
from upk_solve.values.looks import Looks
from upk_solve.values.problem import Problem
from upk_solve.values.sketch import Sketch

_LONGEST_CYCLE_SHOWN = 20


@dataclass(frozen=True, init=False)
class Graph:
    """A DAG. Parallel edges and isolated vertices are fine; a directed cycle raises `InputError`.

    `capacity[i]` is the crossing budget of edge `i`, or None for k. `rotation[v]` lists the indices of the
    edges at `v` counterclockwise. Vertices that only `edges` names are added after `vertices`.
    `looks` is for pictures, and `sketch` a start for the search: graphs that differ only in them are equal.
    So are those that differ in `changes`, the sentences that say what was done to it as it was read.
    """

    edges: tuple[tuple[Hashable, Hashable], ...]
    vertices: tuple[Hashable, ...]
    capacity: tuple[int | None, ...]
    rotation: Mapping[Hashable, tuple[int, ...]] | None
    name: str
    looks: Looks = field(compare=False, repr=False)
    sketch: Sketch | None = field(compare=False, repr=False)
    changes: tuple[str, ...] = field(compare=False, repr=False)

    def __init__(
        self,
        edges: Iterable[Sequence[Hashable]] = (),
        vertices: Iterable[Hashable] = (),
        capacity: Iterable[int | None] | None = None,
        rotation: Mapping[Any, Iterable[int]] | None = None,
        name: str = "",
        looks: Looks | None = None,
        sketch: Sketch | None = None,
        changes: Iterable[str] = (),
    ) -> None:
        pairs = tuple((tail, head) for tail, head in edges)
        names = dict.fromkeys(vertices)
        names.update((v, None) for pair in pairs for v in pair)
        vars(self).update(
            edges=pairs,
            vertices=tuple(names),
            capacity=_checked_capacities(pairs, capacity),
            rotation=None if rotation is None else {v: tuple(around) for v, around in rotation.items()},
            name=name,
            looks=looks or Looks(),
            sketch=sketch if sketch and len(sketch.bends) == len(pairs) else None,
            changes=tuple(changes),
        )
        self._check_acyclic()
        self._check_rotation()
        self._check_looks()

    def __hash__(self) -> int:
        return hash((self.edges, self.vertices, self.capacity, self.name))

    @cached_property
    def index(self) -> Mapping[Hashable, int]:
        """The position of each name in `vertices`."""
        return {v: i for i, v in enumerate(self.vertices)}

    def problem(
        self, k: int, *, fixed_rotation: bool = False, outer: bool = False, simple: bool = False
    ) -> Problem:
        """The numbered decision problem for this `k`."""
        return replace(
            self._numbered,
            capacity=tuple([k if own is None else own for own in self.capacity]),
            rotation=self._bimodal_rotation if fixed_rotation else None,
            outer=outer,
            simple=simple,
        )

    @cached_property
    def _numbered(self) -> Problem:
        index = self.index
        edges = tuple((index[tail], index[head]) for tail, head in self.edges)
        return Problem(len(index), edges, (0,) * len(edges))

    def _edges_at(self, v: int) -> list[int]:
        return [*self._numbered.incoming[v], *self._numbered.outgoing[v]]

    def _check_acyclic(self) -> None:
        dag = self._numbered
        if len(dag.topological_order) == dag.vertex_count:
            return
        # Each vertex left over has a predecessor that is left over, so walking down must close a cycle.
        stuck = set(dag.vertices).difference(dag.topological_order)
        step_of: dict[int, int] = {}
        v = min(stuck)
        while v not in step_of:
            step_of[v] = len(step_of)
            v = next(dag.edges[e][0] for e in dag.incoming[v] if dag.edges[e][0] in stuck)
        cycle = [show(self.vertices[w]) for w in [v, *reversed(list(step_of)[step_of[v] :])]]
        if len(cycle) == 2:
            raise InputError(f"a loop at vertex {cycle[0]} cannot be drawn upward")
        if len(cycle) > _LONGEST_CYCLE_SHOWN:
            cycle[_LONGEST_CYCLE_SHOWN - 1 : -1] = ["..."]
        raise InputError(f"the directed cycle {' -> '.join(cycle)} cannot be drawn upward")

    def _check_looks(self) -> None:
        for v in self.looks.vertices:
            if v not in self.index:
                raise InputError(f"the looks name {show(v)}, which is not a vertex")
        for e in self.looks.edges:
            if not (is_count(e) and e < len(self.edges)):
                raise InputError(f"the looks name edge {show(e)}, but there are {len(self.edges)} edges")

    def _check_rotation(self) -> None:
        for v, around in (self.rotation or {}).items():
            if v not in self.index:
                raise InputError(f"the rotation names {show(v)}, which is not a vertex")
            edges = self._edges_at(self.index[v])
            if len(around) != len(edges) or set(around) != set(edges):
                raise InputError(
                    f"the rotation at vertex {show(v)} must list each of its {len(edges)} edges exactly once"
                )

    @cached_property
    def _bimodal_rotation(self) -> tuple[tuple[int, ...], ...]:
        if self.rotation is None:
            raise InputError("a fixed rotation was asked for, but the graph has no rotation")
        rotation = []
        for v, name in enumerate(self.vertices):
            around = self.rotation.get(name)
            if around is None:
                around = tuple(self._edges_at(v))
                if len(around) > 2:  # Two edges have only one cyclic order.
                    raise InputError(f"the rotation leaves out vertex {show(name)}")
            enters = [self._numbered.edges[e][1] == v for e in around]
            if sum(enters[i] != enters[i - 1] for i in range(len(enters))) > 2:
                raise InputError(
                    f"the rotation at vertex {show(name)} is not bimodal: "
                    "its incoming edges must be consecutive"
                )
            rotation.append(around)
        return tuple(rotation)


def subgraph(graph: Graph, edges: Sequence[int]) -> Graph:
    """These edges, in this order, with their ends, capacities and looks, but without a rotation."""
    pairs = [graph.edges[e] for e in edges]
    looks = graph.looks.part((v for pair in pairs for v in pair), edges)
    return Graph(pairs, capacity=[graph.capacity[e] for e in edges], name=graph.name, looks=looks)


def attained_k(crossings: Sequence[int], capacity: Sequence[int | None]) -> int:
    """The most crossings on an edge that has no capacity of its own."""
    return max((count for count, own in zip(crossings, capacity) if own is None), default=0)


def show(name: object) -> str:
    """A user's name for a one-line message: as typed, but quoted if it is empty or has control characters."""
    text = str(name)
    return text if text and text.isprintable() and text == text.strip() else json.dumps(text)


def show_edge(edge: tuple[Hashable, Hashable]) -> str:
    return f"{show(edge[0])} -> {show(edge[1])}"


def show_size(graph: Graph) -> str:
    n, m = len(graph.vertices), len(graph.edges)
    return f"{n:,} {'vertex' if n == 1 else 'vertices'}, {m:,} {'edge' if m == 1 else 'edges'}"


def is_count(value: object) -> bool:
    """Is this a whole number from 0 up? `True` is not."""
    return isinstance(value, Integral) and not isinstance(value, bool) and int(value) >= 0


def _checked_capacities(
    edges: Sequence[tuple[Hashable, Hashable]], capacity: Iterable[int | None] | None
) -> tuple[int | None, ...]:
    if capacity is None:
        return (None,) * len(edges)
    values = tuple(capacity)
    if len(values) != len(edges):
        raise InputError(f"there are {len(edges)} edges but {len(values)} capacities")
    for edge, value in zip(edges, values):
        if value is not None and not is_count(value):
            raise InputError(
                f"the capacity of edge {show_edge(edge)} must be a whole number from 0 up, not {value!r}"
            )
    return tuple(None if value is None else int(value) for value in values)
