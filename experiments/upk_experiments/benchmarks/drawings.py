"""`upk lcr` beside Graphviz's `dot` on a folder of graphs, one graph a file."""

import csv
import subprocess
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Sequence
from pathlib import Path
from statistics import geometric_mean
from tempfile import TemporaryDirectory
from time import perf_counter
from typing import NamedTuple

from upk_experiments.benchmarks.dot_peer import most_crossings_by_dot
from upk_experiments.markdown import markdown_table
from upk_solve import Result, load, verify
from upk_solve.search.batches import in_order

_LARGE_EDGES, _LARGE_BOUND = 300, 10


class Row(NamedTuple):
    name: str
    edges: int
    lower: int
    upper: int | None
    first: float | None
    seconds: float
    memory: float
    peers: dict[str, int]


def timed_lcr(path: Path, time_limit: float, *flags: str) -> tuple[Result, float | None]:
    """By the command, as a user runs it. With the seconds from its start to its first verified drawing."""
    with TemporaryDirectory() as folder:
        stored = Path(folder, "result.json")
        words = [sys.executable, "-m", "upk_solve", "lcr", str(path), "--time-limit", str(time_limit), *flags]
        start = perf_counter()
        with subprocess.Popen([*words, "-o", str(stored)], stdout=subprocess.PIPE) as process:
            assert process.stdout is not None
            process.stdout.readline()  # The line comes before the file is written.
            seconds = perf_counter() - start
            process.communicate()
        if process.returncode not in (0, 3):
            sys.exit(f"{path}: upk ended with status {process.returncode}")
        result = load(stored)[0]
    if not verify(result):
        sys.exit(f"{path}: the stored result fails its check")
    start_up = seconds - result.seconds - result.statistics.get("seconds.compile", 0)
    return result, next((start_up + at for at, _, upper in result.trace if upper is not None), None)


def measured(path: Path, arguments: Namespace, known: dict[str, str]) -> Row:
    result, first = timed_lcr(path, arguments.time_limit, "--seed", str(arguments.seed))
    assert result.graph is not None
    peers = {f"known {column}": int(known[column]) for column in arguments.columns if known.get(column)}
    if (
        not arguments.no_dot
        and (by_dot := most_crossings_by_dot(result.graph, arguments.time_limit)) is not None
    ):
        peers = {"dot": by_dot, **peers}
    memory = result.statistics["peak_memory_mb"]
    row = Row(
        path.stem, len(result.graph.edges), result.lower, result.upper, first, result.seconds, memory, peers
    )
    print(*_cells(row, list(peers)), file=sys.stderr, flush=True)
    return row


def comparison(label: str, rows: Sequence[Row], peer: str) -> tuple[object, ...]:
    """No drawing counts as worse. The mean leaves out the graphs on which either side has 0 or nothing."""
    pairs = [(row.upper, row.peers[peer]) for row in rows if peer in row.peers]
    better = sum(ours is not None and ours < theirs for ours, theirs in pairs)
    equal = sum(ours == theirs for ours, theirs in pairs)
    ratios = [ours / theirs for ours, theirs in pairs if ours and theirs]
    mean = f"{geometric_mean(ratios):.2f}" if ratios else ""
    return label, peer, len(pairs), better, equal, len(pairs) - better - equal, mean


def report(rows: Sequence[Row]) -> str:
    peers = list(dict.fromkeys(peer for row in rows for peer in row.peers))
    large = [
        row
        for row in rows
        if row.edges >= _LARGE_EDGES and min(row.peers.values(), default=0) >= _LARGE_BOUND
    ]
    groups = {"all": rows, "large": large, "large, odd half": large[::2], "large, even half": large[1::2]}
    firsts = [row.first for row in rows if row.first is not None]
    return "\n\n".join(
        [
            markdown_table(
                ("graph", "edges", "lower", "upper", "first drawing", "seconds", "MB", *peers),
                [_cells(row, peers) for row in rows],
            ),
            markdown_table(
                ("graphs", "against", "compared", "better", "equal", "worse", "mean ratio"),
                [
                    comparison(label, group, peer)
                    for label, group in groups.items()
                    for peer in peers
                    if group
                ],
            ),
            markdown_table(
                ("graphs", "count", "lower ≥ 2", "lower ≥ 3", "exact"),
                [_lower_bounds(label, group) for label, group in groups.items() if group],
            ),
            f"{len(firsts)} of {len(rows)} drawn. "
            f"The latest first drawing came after {max(firsts, default=0):.1f} s.",
        ]
    )


def _lower_bounds(label: str, rows: Sequence[Row]) -> tuple[object, ...]:
    at_least = (sum(row.lower >= k for row in rows) for k in (2, 3))
    return label, len(rows), *at_least, sum(row.lower == row.upper for row in rows)


def _cells(row: Row, peers: Sequence[str]) -> tuple[object, ...]:
    drawn = ("", "") if row.first is None else (row.upper, f"{row.first:.1f}")
    costs = f"{row.seconds:.1f}", f"{row.memory:.0f}"
    return row.name, row.edges, row.lower, *drawn, *costs, *(row.peers.get(peer, "") for peer in peers)


def main(argv: list[str] | None = None) -> None:
    parser = ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("folder", type=Path)
    add("--time-limit", type=float, default=10, metavar="SECONDS", help="for each tool (default: 10)")
    add("--jobs", type=int, default=1, metavar="N", help="graphs at once, each on one core")
    add("--seed", type=int, default=0)
    add("--no-dot", action="store_true", help="do not run dot")
    add("--known", type=Path, metavar="CSV", help="other results, with the file's stem in the column graph")
    add("--columns", nargs="+", default=["dot", "upper", "best"], help="those of --known to compare with")
    arguments = parser.parse_args(argv)
    paths = sorted((p for p in arguments.folder.glob("[!.]*") if p.is_file()), key=lambda path: path.stem)
    if not paths:
        parser.error(f"there are no files in {arguments.folder}")
    table = csv.DictReader(arguments.known.read_text().splitlines()) if arguments.known else ()
    known = {row["graph"]: row for row in table}
    rows = in_order(lambda path: measured(path, arguments, known.get(path.stem, {})), paths, arguments.jobs)
    print(report(list(rows)))


if __name__ == "__main__":
    main()
