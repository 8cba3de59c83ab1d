"""Splitting a problem into pieces that are drawn apart, and joining their drawings."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from typing import TYPE_CHECKING, NamedTuple

from upk_solve.drawing.joining import joined
from upk_solve.drawing.sweep import BORDER, Cross, Place, Sweep, renumbered
from upk_solve.values.blocks import blocks
from upk_solve.values.components import components
from upk_solve.values.problem import Problem

if TYPE_CHECKING:
    from upk_solve.drawing.packed import PackedSweep


class Piece(NamedTuple):
    """`foot`, if it has one, is its only source or only sink, and the vertex at which it hangs on another."""

    vertices: Sequence[int]
    edges: Sequence[int]
    foot: int | None = None


def pieces_of(problem: Problem, rules: Collection[str]) -> list[Piece]:
    """The smallest first."""
    hanging = _hanging_pieces(problem) if "blocks" in rules else []
    gone = {e for piece in hanging for e in piece.edges}
    inner = {v for piece in hanging for v in piece.vertices if v != piece.foot}
    vertices = [v for v in problem.vertices if v not in inner]
    edges = [e for e in range(len(problem.edges)) if e not in gone]
    rest = [Piece(vertices, edges)]
    if "components" in rules and vertices:
        parts = components(problem.subproblem(vertices, edges) if hanging else problem)
        rest = [Piece([vertices[v] for v in some], [edges[e] for e in own]) for some, own in parts]
    return sorted(hanging + rest, key=lambda piece: len(piece.edges))


def _hanging_pieces(problem: Problem) -> list[Piece]:
    degree = [len(below) + len(above) for below, above in zip(problem.incoming, problem.outgoing)]
    kept: dict[int, list[int]] = {}
    """The edges that hang from a vertex and are no piece."""
    # Whether an edge enters and whether one leaves, and whether a source and a sink hang from the vertex.
    has_edge, has_pole = ([[False] * problem.vertex_count for _ in range(2)] for _ in range(2))
    pieces = []
    for foot, edges in blocks(problem, sorted(problem.vertices, key=degree.__getitem__, reverse=True)):
        ends = [{problem.edges[e][side] for e in edges} for side in (1, 0)]
        others, is_bridge = (ends[0] | ends[1]) - {foot}, len(edges) == 1
        poles = [any(has_pole[i][v] or not (v in ends[i] or has_edge[i][v]) for v in others) for i in (0, 1)]
        for v in others:
            edges = _merged(edges, kept.pop(v, []))
        if is_bridge or all(poles) or len(edges) == len(problem.edges):
            kept[foot] = _merged(edges, kept.get(foot, []))
            for i in (0, 1):
                has_edge[i][foot] |= foot in ends[i]
                has_pole[i][foot] |= poles[i]
        else:
            pieces.append(Piece(problem.ends_of(edges), sorted(edges), foot))
    return pieces


def _merged(one: list[int], other: list[int]) -> list[int]:
    """The shorter goes into the longer, or a path would take quadratic time."""
    shorter, longer = sorted((one, other), key=len)
    longer += shorter
    return longer


def whole_sweep(
    problem: Problem, pieces: Sequence[Piece], sweeps: Sequence["Sweep | PackedSweep"]
) -> "Sweep | PackedSweep":
    """A hanging piece goes into the gap left of its foot."""
    if len(pieces) == 1:
        return sweeps[0]
    if all(piece.foot is None for piece in pieces):
        return joined(problem, [(sweep, *piece[:2]) for sweep, piece in zip(sweeps, pieces)])
    trunk: Sweep = []
    below: dict[int, Sweep] = defaultdict(list)
    above: dict[int, Sweep] = defaultdict(list)
    fans: dict[int, list[int]] = defaultdict(list)
    for sweep, (vertices, edges, foot) in zip(sweeps, pieces):
        if not isinstance(sweep, list):
            from upk_solve.drawing.packed import unpacked

            sweep = unpacked(problem.subproblem(vertices, edges), sweep)
        events = renumbered(sweep, vertices, edges)
        if foot is None:
            trunk += events
        elif isinstance(first := events[0], Place) and first.vertex == foot:
            fans[foot] += first.outgoing
            above[foot] += events[1:]
        else:
            below[foot] += events[:-1]
    whole: Sweep = []
    pending = [(event, BORDER, False) for event in reversed(trunk)]
    while pending:
        event, border, is_ready = pending.pop()
        if isinstance(event, Cross) or is_ready:
            whole.append(event)
            continue
        v, after = event.vertex, border if event.after == BORDER else event.after
        pending += [(each, after, False) for each in reversed(above.get(v, ()))]
        pending.append((Place(v, (*fans.get(v, ()), *event.outgoing), after), after, True))
        pending += [(each, after, False) for each in reversed(below.get(v, ()))]
    return whole
