"""The figures of docs/performance.md: the North DAGs at k = 0, at k = 1, and for the least k.

Graphs are shuffled and reversed first, so that no figure depends on the order in the files. With a table of
known answers, a contradiction ends the run with status 1.
"""

import csv
import sys
from argparse import ArgumentParser, Namespace
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from importlib import import_module
from pathlib import Path
from random import Random
from time import perf_counter
from typing import Any

from upk_experiments.benchmarks.census import update_census
from upk_experiments.markdown import markdown_table
from upk_solve import Graph, Result, Status, lcr_all, read, solve, solve_all

Known = dict[str, dict[str, str]]
_SHORTER_LIMITS = (1, 3, 10, 40)


def k0(graphs: list[Graph], arguments: Namespace, known: Known) -> None:
    """Upward planarity, beside OGDF if the packages ogdf-wheel and ogdf-python are installed."""
    results = _run(graphs, 0, arguments, known)
    rows = [_row("upk-solve", results)]
    try:
        peer = list(_ogdf(graphs))
    except ImportError as error:
        print(f"OGDF is left out: {error}", file=sys.stderr)
    else:
        if differing := [r.name for r, (yes, _) in zip(results, peer) if yes != (r.status is Status.YES)]:
            sys.exit(f"OGDF disagrees on {', '.join(differing)}")
        planar = sum(yes for yes, _ in peer)
        rows.append(("OGDF", planar, len(peer) - planar, 0, f"{sum(seconds for _, seconds in peer):.1f}"))
    print(markdown_table(("k = 0", "yes", "no", "open", "seconds"), rows))


def k1(graphs: list[Graph], arguments: Namespace, known: Known) -> None:
    """The graphs that need a crossing."""
    graphs = [graph for graph in graphs if solve(graph, 0).status is Status.NO]
    results = _run(graphs, 1, arguments, known)
    print(markdown_table(("k = 1", "yes", "no", "open", "seconds"), [_row("upk-solve", results)]))
    print("\nOpen:", ", ".join(r.name for r in results if r.stop) or "none")


def lcr(graphs: list[Graph], arguments: Namespace, known: Known) -> None:
    """The census, and how it stood at shorter limits; with --csv, a row for each graph."""
    results = _run(graphs, None, arguments, known)
    values = range(1 + max((r.lower for r in results if r.status is Status.OPTIMAL), default=0))
    rows = [
        [f"{limit:g} s", *_counts([r for r in results if not r.stop and r.seconds <= limit], values)]
        for limit in _SHORTER_LIMITS
        if limit < arguments.time_limit
    ]
    rows.append([f"{arguments.time_limit:g} s", *_counts([r for r in results if not r.stop], values)])
    if arguments.longer:
        close = [r for r in results if r.upper == r.lower + 1]
        more = _run(close, None, arguments, known, seed=1, time_limit=arguments.longer - arguments.time_limit)
        results += [replace(new, seconds=old.seconds + new.seconds) for old, new in zip(close, more)]
        rows.append([f"{arguments.longer:g} s", *_counts([r for r in results if not r.stop], values)])
    print(markdown_table(["limit", *(f"lcr = {k}" for k in values), "exact"], rows))
    if arguments.csv:
        update_census(arguments.csv, results)


def _counts(exact: list[Result], values: range) -> list[int]:
    return [*(sum(result.lower == k for result in exact) for k in values), len(exact)]


def _disguised(graph: Graph, seed: int) -> Graph:
    rng = Random(seed)
    edges = [(head, tail) for tail, head in rng.sample(graph.edges, len(graph.edges))]
    return Graph(edges, rng.sample(graph.vertices, len(graph.vertices)), name=graph.name)


def _run(
    graphs: Sequence[object], k: int | None, arguments: Namespace, known: Known, **more: Any
) -> list[Result]:
    keywords = {"time_limit": arguments.time_limit, "jobs": arguments.jobs, "drawing": False} | more
    results = []
    for result in lcr_all(graphs, **keywords) if k is None else solve_all(graphs, k, **keywords):
        bounds = f"{result.lower}, {result.upper}"
        if result.stop in ("bad-input", "crashed"):
            sys.exit(f"{result.name}: {result.message}")
        if result.name in known and _contradicts(result, known[result.name]):
            sys.exit(f"{result.name}: the bounds {bounds} contradict {known[result.name]}")
        if result.seconds > 2:
            print(result.name, bounds, f"{result.seconds:.1f} s", file=sys.stderr, flush=True)
        results.append(result)
    return results


def _contradicts(result: Result, row: dict[str, str]) -> bool:
    verdicts = list(enumerate((row["ogdf_k0"], row["oops_k1"])))
    lowers = [result.lower, int(row["lower"]), *(k + 1 for k, word in verdicts if word == "no")]
    uppers = [result.upper, int(row["upper"]) if row["upper"] else None]
    uppers += [k for k, word in verdicts if word == "yes"]
    return any(upper is not None and upper < max(lowers) for upper in uppers)


def _row(label: str, results: Sequence[Result]) -> tuple[object, ...]:
    count = Counter(result.status for result in results)
    seconds = sum(result.seconds for result in results)
    return label, count[Status.YES], count[Status.NO], count[Status.UNKNOWN], f"{seconds:.1f}"


def _ogdf(graphs: list[Graph]) -> Iterator[tuple[bool, float]]:
    """Times the test alone, which draws nothing. A first call compiles the binding, and is not counted."""
    binding = import_module("ogdf_python")
    binding.cppinclude("ogdf/upward/UpwardPlanarity.h")
    for index, graph in enumerate([graphs[0], *graphs]):
        theirs = binding.ogdf.Graph()
        node = {v: theirs.newNode() for v in graph.vertices}
        for tail, head in graph.edges:
            theirs.newEdge(node[tail], node[head])
        start = perf_counter()
        planar = bool(binding.ogdf.UpwardPlanarity.isUpwardPlanar(theirs))
        if index:
            yield planar, perf_counter() - start


def main(argv: list[str] | None = None) -> None:
    parts = {part.__name__: part for part in (k0, k1, lcr)}
    parser = ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("part", choices=parts)
    add("folder", type=Path, help="of GraphML files")
    add("--answers", type=Path, metavar="CSV", help="columns graph, ogdf_k0, oops_k1, lower, upper")
    add("--time-limit", type=float, default=10, metavar="SECONDS", help="for each graph (default: 10)")
    add("--every", type=int, default=1, metavar="N", help="take every N-th file")
    add("--jobs", type=int, default=1, metavar="N", help="graphs at once, each on one core")
    add("--seed", type=int, default=0, help="of the shuffle")
    add("--longer", type=float, metavar="SECONDS", help="for lcr: the limit where the bounds are one apart")
    add("--csv", type=Path, metavar="FILE", help="for lcr")
    arguments = parser.parse_args(argv)
    paths = sorted(arguments.folder.glob("*.graphml"))[:: arguments.every]
    if not paths:
        parser.error(f"there are no GraphML files in {arguments.folder}")
    rows = csv.DictReader(arguments.answers.read_text().splitlines()) if arguments.answers else ()
    graphs = [_disguised(read(path), arguments.seed) for path in paths]
    parts[arguments.part](graphs, arguments, {row["graph"]: row for row in rows})


if __name__ == "__main__":
    main()
