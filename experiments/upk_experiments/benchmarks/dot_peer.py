"""Graphviz's `dot` as a peer: the rows of its drawing, and the most crossings on one edge."""

import shutil
import subprocess
from collections.abc import Hashable

import numpy as np
from numpy.typing import NDArray

from upk_solve import Graph

Floats = NDArray[np.float64]

_POINTS_PER_CURVE = 8
_HEIGHTS_PER_RANK = 6


def most_crossings_by_dot(graph: Graph, time_limit: float) -> int | None:
    """Edges with a common end do not count, which favours `dot`."""
    if (lines := _laid_out(graph, time_limit)) is None:
        return None
    ranks = np.unique([float(words[3]) for words in lines if words[0] == "node"])
    splines = [words for words in lines if words[0] == "edge"]
    ends = np.array([words[1:3] for words in splines], int)
    curves = [_sampled(np.array(words[4 : 4 + 2 * int(words[3])], float).reshape(-1, 2)) for words in splines]
    return int(crossings_of(curves, ends, ranks).max(initial=0))


def heights_by_dot(graph: Graph, time_limit: float) -> dict[Hashable, float] | None:
    """Of the vertices that have edges."""
    lines = _laid_out(graph, time_limit)
    nodes = (words for words in lines or () if words[0] == "node")
    return {graph.vertices[int(words[1])]: float(words[3]) for words in nodes} or None


def _laid_out(graph: Graph, time_limit: float) -> list[list[str]] | None:
    """The words of each line of `dot -Tplain`. None if `dot` is missing, fails or is late."""
    if not graph.edges or (program := shutil.which("dot")) is None:
        return None
    edges = "".join(f"{graph.index[tail]}->{graph.index[head]};" for tail, head in graph.edges)
    source = f"digraph{{rankdir=BT;node[shape=point];edge[arrowhead=none];{edges}}}"
    try:
        done = subprocess.run(
            [program, "-Tplain"], input=source, capture_output=True, text=True, timeout=time_limit, check=True
        )
    except subprocess.SubprocessError:
        return None
    return [line.split() for line in done.stdout.splitlines()]


def crossings_of(curves: list[Floats], ends: NDArray[np.int64], ranks: Floats) -> NDArray[np.int64]:
    """How often each rising curve changes places with another, seen at a few heights between two ranks."""
    steps = np.arange((len(ranks) - 1) * _HEIGHTS_PER_RANK + 1) / _HEIGHTS_PER_RANK
    heights = np.interp(steps, np.arange(len(ranks)), ranks)
    x = np.array([np.interp(heights, curve[:, 1], curve[:, 0]) for curve in curves])
    lowest, highest = (np.array([np.abs(heights - c[i, 1]).argmin() for c in curves]) for i in (0, -1))
    counts = np.zeros(len(curves), np.int64)
    for level in range(len(heights) - 1):
        passing = np.flatnonzero((lowest <= level) & (level < highest))
        before, after = (np.greater.outer(column, column) for column in x[passing, level : level + 2].T)
        one, other = (passing[side] for side in np.nonzero(np.triu(before != after)))
        apart = (ends[one, :, None] != ends[other, None, :]).all(axis=(1, 2))
        counts += np.bincount(np.concatenate((one[apart], other[apart])), minlength=len(curves))
    return counts


def _sampled(controls: Floats) -> Floats:
    """Points along a chain of cubic Bézier curves, made to rise."""
    t = np.linspace(0, 1, _POINTS_PER_CURVE)[:, None]
    weights = np.hstack([(1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t**2 * (1 - t), t**3])
    points: Floats = np.concatenate([weights @ controls[i : i + 4] for i in range(0, len(controls) - 1, 3)])
    points[:, 1] = np.maximum.accumulate(points[:, 1])
    return points
