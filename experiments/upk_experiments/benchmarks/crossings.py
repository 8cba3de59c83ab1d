"""The figures of docs/performance.md on the fewest crossings, beside OGDF if that is installed."""

import sys
from argparse import ArgumentParser
from importlib import import_module
from pathlib import Path
from statistics import geometric_mean
from typing import Any

from upk_experiments.markdown import markdown_table
from upk_solve import Graph, Result, lcr, read, solve

_UNBOUNDED = 10**6
_LARGEST_FOR_OGDF = 700


def measured(graph: Graph, limit: float) -> list[object]:
    """The drawing without the option is the first that `solve` finds for the same k."""
    least = lcr(graph, fewest_crossings=True, time_limit=limit)
    plain = solve(graph, least.upper or 0, crossings=True, time_limit=limit)
    if plain.crossings is None:
        plain = lcr(graph, crossings=True, time_limit=limit)
    free = solve(graph, _UNBOUNDED, fewest_crossings=True, time_limit=limit)
    totals = len(plain.crossings or ()), _total(least), _total(free)
    return [graph.name, least.upper, *totals, _ogdf(graph), least.stop is None]


def _total(result: Result) -> int:
    if result.total_crossings is None:
        sys.exit(f"{result.name}: there is no drawing")
    return result.total_crossings[1]


def _ogdf(graph: Graph) -> int | None:
    try:
        binding = import_module("ogdf_python")
    except ImportError:
        return None
    if len(graph.edges) > _LARGEST_FOR_OGDF:
        return None
    binding.cppinclude("ogdf/upward/SubgraphUpwardPlanarizer.h")
    theirs = binding.ogdf.Graph()
    node = {v: theirs.newNode() for v in graph.vertices}
    for tail, head in graph.edges:
        theirs.newEdge(node[tail], node[head])
    planarized = binding.ogdf.UpwardPlanRep()
    planarized.setOriginalGraph(theirs)
    binding.ogdf.SubgraphUpwardPlanarizer().call(planarized)
    return int(planarized.numberOfCrossings())


def main(argv: list[str] | None = None) -> None:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="+", type=Path, metavar="FILE")
    parser.add_argument("--time-limit", type=float, default=10, metavar="SECONDS", help="for each question")
    arguments = parser.parse_args(argv)
    rows: list[list[Any]] = []
    for path in arguments.files:
        rows.append(measured(read(path), arguments.time_limit))
        print(*rows[-1], sep=" | ", file=sys.stderr, flush=True)
    print(markdown_table(("graph", "k", "without", "at that k", "k unbounded", "OGDF", "proven"), rows))
    if crossed := [row for row in rows if row[2]]:
        same, free = (geometric_mean(max(row[i], 1) / row[2] for row in crossed) for i in (3, 4))
        print(f"\nOver the total without the option: {same:.2f} at that k, and {free:.2f} with k unbounded.")
    if compared := [row for row in rows if row[5] is not None]:
        worse = ", ".join(row[0] for row in compared if row[4] > row[5]) or "none"
        print(f"More than OGDF, of the {len(compared)} that it drew: {worse}")


if __name__ == "__main__":
    main()
