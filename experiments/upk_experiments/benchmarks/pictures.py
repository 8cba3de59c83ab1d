"""The figures of docs/guide/pictures.md: how plain the pictures of some graphs are, and what they cost."""

import os
import subprocess
import sys
from argparse import ArgumentParser
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from statistics import geometric_mean, median
from tempfile import TemporaryDirectory
from time import process_time

import networkx as nx

import upk_solve
from upk_experiments.benchmarks.dot_peer import heights_by_dot, most_crossings_by_dot
from upk_experiments.markdown import markdown_table
from upk_solve.pictures import render
from upk_solve.pictures.scene import compose
from upk_solve.pictures.subject import subject_of
from upk_solve.values.result import Result

_MOST_EDGES = 300
_SECONDS_FOR_DOT = 60


def measured(result: Result) -> Counter[str]:
    scene = compose(subject_of(result, {}), with_labels=True)
    return Counter(
        {
            "edges": len(scene.edges),
            "straight edges": sum(len(edge.route) == 2 for edge in scene.edges),
            "crossings": len(scene.crossings),
            "rows": len({round(vertex.centre[1]) for vertex in scene.vertices}),
            "vertices": len(scene.vertices),
        }
    )


def timed_one_by_one(paths: Sequence[Path], time_limit: float) -> str:
    """`upk draw` in a process of its own, so that its start and Numba's are counted."""
    rows = []
    with TemporaryDirectory() as folder:
        stored, picture = Path(folder, "result.json"), Path(folder, "picture.svg")
        for path in paths:
            found = upk_solve.lcr(upk_solve.read(path), time_limit=time_limit)
            subject = subject_of(found, {})
            compose(subject, with_labels=True)  # This compiles whatever the picture needs.
            upk_solve.save(found, stored)
            before = _seconds_of_children()
            subprocess.run([sys.executable, "-m", "upk_solve", "draw", stored, "-o", picture], check=True)
            costs = f"{_seconds_of_children() - before:.1f}", f"{picture.stat().st_size / 1e6:.1f}"
            rows.append([path.stem, len(subject.problem.edges), subject.crossing_count, *costs])
    return markdown_table(["graph", "edges", "crossings", "CPU seconds", "MB of SVG"], rows)


def beside_dot(paths: Sequence[Path], time_limit: float) -> str:
    """For the graphs that are small enough to be tidied. The last row has the geometric means."""
    table: dict[str, list[float]] = {}
    for graph in map(upk_solve.read, paths):
        if len(graph.edges) < _MOST_EDGES and (heights := heights_by_dot(graph, _SECONDS_FOR_DOT)):
            found = upk_solve.lcr(graph, time_limit=time_limit)
            ours = [
                (*_rows_and_length(graph, _heights(r)), r.upper) for r in (found, upk_solve.tidied(found))
            ]
            theirs = (*_rows_and_length(graph, heights), most_crossings_by_dot(graph, _SECONDS_FOR_DOT))
            table[graph.name] = [value or 0 for measure in zip(*ours, theirs) for value in measure]
    means = [f"{geometric_mean(max(1, value) for value in column):.1f}" for column in zip(*table.values())]
    titles = [
        f"{measure}: {who}" for measure in ("rows", "length", "k") for who in ("found", "tidied", "dot")
    ]
    return markdown_table(
        ["graph", *titles], [*([name, *row] for name, row in table.items()), ["mean", *means]]
    )


def _heights(result: Result) -> dict[Hashable, float]:
    return {v: y for v, (_, y) in upk_solve.positions(result).pos.items()}


def _rows_and_length(graph: upk_solve.Graph, heights: Mapping[Hashable, float]) -> tuple[int, int]:
    """In the connected part with the most rows, and of all edges in rows of their own parts."""
    rows = length = 0
    whole: nx.MultiGraph[Hashable] = nx.MultiGraph(list(graph.edges))
    for part in nx.connected_components(whole):
        row = {y: i for i, y in enumerate(sorted({round(heights[v], 2) for v in part}))}
        rows = max(rows, len(row))
        length += sum(
            abs(row[round(heights[v], 2)] - row[round(heights[w], 2)]) for v, w in whole.edges(part)
        )
    return rows, length


def _seconds_of_children() -> float:
    times = os.times()
    return times.children_user + times.children_system


def main() -> None:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--every", type=int, default=25, metavar="N", help="take every N-th file")
    parser.add_argument("--time-limit", type=float, default=3, metavar="SECONDS")
    parser.add_argument("--one-by-one", action="store_true", help="time `upk draw` on each, solved or not")
    parser.add_argument("--beside-dot", action="store_true", help="compare rows, length and k with dot's")
    arguments = parser.parse_args()
    paths = sorted(arguments.folder.iterdir())[:: arguments.every]
    if arguments.one_by_one or arguments.beside_dot:
        print((beside_dot if arguments.beside_dot else timed_one_by_one)(paths, arguments.time_limit))
        return
    seconds: dict[str, list[float]] = defaultdict(list)

    @contextmanager
    def timed(step: str) -> Iterator[None]:
        start = process_time()
        yield
        seconds[step].append(process_time() - start)

    totals: dict[str, Counter[str]] = defaultdict(Counter)
    for path in paths:
        found = upk_solve.lcr(upk_solve.read(path), time_limit=arguments.time_limit)
        if found.status is upk_solve.Status.OPTIMAL:
            with timed("tidying"):
                tidy = upk_solve.tidied(found)
            with timed("layout and SVG"):
                render(tidy, ".svg")
            totals["as found"] += measured(found)
            totals["tidied"] += measured(tidy)

    columns = ("vertices", "rows", "edges", "straight edges", "crossings")
    rows = [[name, *(total[column] for column in columns)] for name, total in totals.items()]
    print(markdown_table([f"{len(seconds['tidying'])} graphs", *columns], rows), end="\n\n")
    rows = [[step, f"{median(each):.2f}", f"{max(each):.2f}"] for step, each in seconds.items() if each]
    print(markdown_table(["step", "median CPU seconds", "most"], rows))


if __name__ == "__main__":
    main()
