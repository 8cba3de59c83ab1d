"""A user's own frame: does it force two of its edges to cross?"""

import warnings
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any

from upk_solve.formats.graphs.networkx_graphs import as_graph
from upk_solve.search.answering import answer_or_raise
from upk_solve.values.errors import InputError
from upk_solve.values.graph import Graph, is_count, show_edge
from upk_solve.values.options import Options
from upk_solve.values.result import Result, decided

Mark = int | Sequence[Hashable]

_MOST_SHOWN = 5


class CapacitiesOverridden(UserWarning):
    """The question about two marked edges has set capacities of the graph aside."""


@dataclass(frozen=True, kw_only=True)
class Forcing:
    """Answers about the drawings in which only the `marked` edges cross; None where a limit left one open.

    `forced`: none is free of crossings. `one_suffices`: one has at most one crossing; otherwise there is
    none at all. `result` holds the drawing found: the counter-drawing where the edges are not forced.
    `overridden` are the edges whose own capacity the marks have set aside.
    """

    marked: tuple[int, ...]
    forced: bool | None
    one_suffices: bool | None
    result: Result
    overridden: tuple[int, ...] = ()


def forced_crossing(graph: Any, marked: Iterable[Mark] | None = None, **options: Any) -> Forcing:
    """Must the two marked edges cross when all others are uncrossable, and is one crossing enough?

    Each mark is `(tail, head)` or an index into the edges. Without marks, the two edges whose capacity is not
    0 are meant. `options` are those of `solve`, `rotation` among them. It warns where marks override
    a capacity of the graph.
    """
    rotation = options.pop("rotation", None)
    settings = Options(**{"fixed_rotation": rotation is not None, **options})
    frame = as_graph(graph, rotation=rotation)
    pair = _marked_edges(frame, marked)
    overridden = () if marked is None else _overridden(frame, pair)
    frame = replace(frame, capacity=tuple(None if e in pair else 0 for e in range(len(frame.edges))))

    result = answer_or_raise(frame, 0, settings)
    forced = None if (planar := decided(result)) is None else not planar
    if forced:
        result = answer_or_raise(frame, 1, settings)
    return Forcing(
        marked=pair, forced=forced, one_suffices=decided(result), result=result, overridden=overridden
    )


def _overridden(graph: Graph, pair: tuple[int, ...]) -> tuple[int, ...]:
    changed = [(e, own) for e, own in enumerate(graph.capacity) if own not in (None, int(e in pair))]
    if changed:
        listed = [f"{show_edge(graph.edges[e])} ({own})" for e, own in changed[:_MOST_SHOWN]]
        more = f" and {len(changed) - _MOST_SHOWN:,} more" * (len(changed) > _MOST_SHOWN)
        warnings.warn(
            f"marked edges get the capacity 1 and all others 0, which overrides the capacity of "
            f"{', '.join(listed)}{more}; `upk ask` keeps capacities",
            CapacitiesOverridden,
            stacklevel=3,
        )
    return tuple(e for e, _ in changed)


def _marked_edges(graph: Graph, marked: Iterable[Mark] | None) -> tuple[int, ...]:
    if marked is None:
        pair = [e for e, capacity in enumerate(graph.capacity) if capacity != 0]
        if len(pair) != 2:
            raise InputError(
                "mark two edges (--mark TAIL HEAD, twice), or give all but two edges the capacity 0"
            )
        return tuple(pair)
    marks = list(marked)
    if len(marks) != 2:
        raise InputError(f"exactly two edges must be marked, not {len(marks)}")
    first = _edge(graph, marks[0], taken=None)
    return first, _edge(graph, marks[1], taken=first)


def _edge(graph: Graph, mark: Any, taken: int | None) -> int:
    if is_count(mark) and mark < len(graph.edges):
        matches = [int(mark)]
    elif isinstance(mark, tuple | list) and len(mark) == 2:
        ends = mark[0], mark[1]
        matches = [e for e, edge in enumerate(graph.edges) if edge == ends]
        if not matches:
            hint = f"; there is {show_edge(ends[::-1])}" if ends[::-1] in graph.edges else ""
            raise InputError(f"there is no edge {show_edge(ends)} to mark{hint}")
    else:
        raise InputError(f"a mark is (tail, head) or an edge index below {len(graph.edges)}, not {mark!r}")
    if matches == [taken]:
        raise InputError(f"the edge {show_edge(graph.edges[matches[0]])} is marked twice")
    return next(e for e in matches if e != taken)
