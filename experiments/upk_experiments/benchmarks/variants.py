"""The figures of docs/performance.md on a fixed rotation, own capacities, and large graphs that are easy."""

import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations, pairwise, product
from pathlib import Path
from random import Random
from statistics import geometric_mean

from upk_experiments.markdown import markdown_table
from upk_solve import Graph, Result, lcr, read
from upk_solve.families import generate
from upk_solve.search.batches import in_order
from upk_solve.verification.drawings import check_drawing

_ONE_IN = 10


def hidden(arguments: Namespace) -> None:
    """Draws each file freely. Then asks again, with that drawing's rotation, or some of its crossings."""

    def measured(path: Path) -> list[Result]:
        graph, limit = read(path), arguments.time_limit
        free = lcr(graph, time_limit=limit, seed=1)
        if free.drawing is None or free.upper is None:
            sys.exit(f"{path}: there is no free drawing to hide")
        counts = check_drawing(graph.problem(free.upper), free.drawing, graph.vertices).counts
        own = set(Random(0).sample(range(len(counts)), len(counts) // _ONE_IN))
        capacity = [int(count) if e in own else None for e, count in enumerate(counts)]
        found = [
            free,
            lcr(graph, time_limit=limit, rotation=free),
            lcr(graph, time_limit=limit, capacity=capacity),
        ]
        print(graph.name, *map(_bounds, found), sep=" | ", file=sys.stderr, flush=True)
        return [replace(result, drawing=None) for result in found]

    rows = list(in_order(measured, arguments.files, arguments.jobs))
    names = "free", "fixed rotation", "own capacities"
    print(markdown_table(("graph", *names), [(row[0].name, *map(_bounds, row)) for row in rows]), end="\n\n")
    lines = []
    for i, name in enumerate(names):
        drawn = [(row[i].upper or 1) / (row[0].upper or 1) for row in rows if row[i].upper is not None]
        ratio, memory = geometric_mean(drawn or [1]), max(row[i].statistics["peak_memory_mb"] for row in rows)
        lower = sum(row[i].lower for row in rows)
        lines.append((name, len(drawn), f"{ratio:.2f}", sum(r <= 1.5 for r in drawn), lower, f"{memory:.0f}"))
    header = "question", "drawn", "k / hidden k", "within 1.5", "sum of lower bounds", "most MB"
    print(markdown_table(header, lines))


def easy(arguments: Namespace) -> None:
    rows = []
    for name, graph, keywords in _easy_graphs():
        result = lcr(graph, **{"time_limit": arguments.time_limit, **keywords})
        costs = f"{result.seconds:.1f}", f"{result.statistics['peak_memory_mb']:.0f}"
        rows.append((name, len(graph.edges), _bounds(result), *costs))
        print(*rows[-1], sep=" | ", file=sys.stderr, flush=True)
    print(markdown_table(("graph", "edges", "bounds", "seconds", "MB"), rows))


def _easy_graphs() -> Iterator[tuple[str, Graph, dict[str, object]]]:
    rng = Random(0)

    def biclique(sources: int, sinks: int) -> list[tuple[int, int]]:
        return list(product(range(sources), range(sources, sources + sinks)))

    def grid(length: int, width: int, steps: tuple[tuple[int, int], ...] = ((1, 0), (0, 1))) -> Graph:
        moves = product(range(length), range(width), steps)
        return Graph(
            ((y, x), (y + a, x + b)) for y, x, (a, b) in moves if y + a < length and 0 <= x + b < width
        )

    yield "fan of 5,000", Graph([*((0, v) for v in range(2, 5000)), *pairwise(range(5000))]), {}
    for sizes in (2, 1000), (2, 5000), (5000, 2):
        yield f"K{sizes}", Graph(biclique(*sizes)), {}
    yield "K(2, 1000) in a K5", Graph([*biclique(2, 1000), *combinations([-3, -2, 0, 1, -1], 2)]), {}
    yield "2,000 × 5 grid", grid(2000, 5), {}
    yield "3,000 × 2 ladder", grid(3000, 2), {}
    yield "1,000 × 4 grid with diagonals", grid(1000, 4, ((1, 0), (0, 1), (1, 1), (1, -1))), {}
    yield (
        "chain of 300 K5",
        Graph(e for i in range(300) for e in combinations(range(4 * i, 4 * i + 5), 2)),
        {},
    )
    yield "1,000 points planted at k = 0", next(generate("near-neighbours", n=1000, k=0)), {}
    yield "outer: zigzag", Graph((v, v + 1)[:: v % 2 or -1] for v in range(300)), {"outer": True}
    tree = Graph((rng.randrange(v), v)[:: rng.choice((1, -1))] for v in range(1, 50_000))
    yield "outer: random tree", tree, {"outer": True}
    yield "outer: K(60, 60)", Graph(biclique(60, 60)), {"outer": True}
    halves = (half for edge in biclique(3, 90) for half in ((edge[0], edge), (edge, edge[1])))
    yield "K(3, 90), subdivided", Graph(halves), {}
    yield "tournament on 120, 1 s", Graph(combinations(range(120), 2)), {"time_limit": 1}
    for n, factor in (1000, 1), (5000, 6):
        keywords: dict[str, object] = {"fixed_rotation": True, "time_limit": 10 * factor}
        yield f"{n:,} points at k = 2, with rotation", next(generate("embedded-neighbours", n=n)), keywords


def _bounds(result: Result) -> str:
    return f"{result.lower} to {'?' if result.upper is None else result.upper}"


def main(argv: list[str] | None = None) -> None:
    parser = ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("files", nargs="*", type=Path, metavar="FILE", help="real graphs; with none, the easy ones run")
    add("--time-limit", type=float, default=10, metavar="SECONDS", help="for each question (default: 10)")
    add("--jobs", type=int, default=1, metavar="N", help="files at once, each on one core")
    arguments = parser.parse_args(argv)
    (hidden if arguments.files else easy)(arguments)


if __name__ == "__main__":
    main()
