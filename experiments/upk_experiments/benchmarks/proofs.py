"""The figures of docs/guide/evidence.md: every no among some graphs is proved, and its proof is checked.

Times are CPU seconds of this process, or wall seconds for certificates. A failed check ends it with status 1.
"""

import csv
import sys
from argparse import ArgumentParser
from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from tempfile import TemporaryDirectory
from time import perf_counter, process_time
from typing import NamedTuple

from upk_experiments.markdown import markdown_table
from upk_solve import Graph, Result, Status, Unreadable, UpkError, certify, read_all, solve
from upk_solve.evidence.certificate.check import checked_statement
from upk_solve.evidence.proof import check, prove
from upk_solve.values.errors import LimitExceeded
from upk_solve.values.options import Options


class Timing(NamedTuple):
    name: str
    megabytes: float
    finding: float
    checking: float

    @property
    def ratio(self) -> float:
        return self.checking / self.finding


def proved_and_checked(graph: Graph, k: int) -> Timing:
    problem, start = graph.problem(k), process_time()
    proof = prove(problem, Options())
    found = process_time()
    check(problem, proof, "built-in")
    return Timing(graph.name, len(proof.drat) / 1e6, found - start, process_time() - found)


def certified_and_checked(graph: Graph, k: int, time_limit: float) -> Timing:
    with TemporaryDirectory() as name:
        no, folder = Result(name=graph.name, graph=graph, status=Status.NO, k=k, lower=k + 1), Path(name)
        start = perf_counter()
        certify(no, folder, time_limit=time_limit)
        found = perf_counter()
        checked_statement(folder)
        size = (folder / "proof.lrat").stat().st_size
        return Timing(graph.name, size / 1e6, found - start, perf_counter() - found)


def _answers_in(census: Path, k: int) -> dict[str, Status]:
    """Only of the graphs whose bounds settle `k`."""
    rows = list(csv.DictReader(census.read_text().splitlines()))
    yes = {row["graph"]: Status.YES for row in rows if row["upper"] and int(row["upper"]) <= k}
    return yes | {row["graph"]: Status.NO for row in rows if int(row["lower"]) > k}


def _cells(label: str, timings: Sequence[Timing]) -> list[str]:
    total = Timing(label, *(sum(column) for column in list(zip(*timings))[1:]))
    return [label, *(f"{figure:.2f}" for figure in (*total[1:], total.ratio))]


def _table(timings: Sequence[Timing]) -> str:
    slowest, worst = max(timings, key=lambda t: t.checking), max(timings, key=lambda t: t.ratio)
    rows = [
        _cells(f"all {len(timings)}", timings),
        _cells(f"{slowest.name}, the longest check", [slowest]),
        _cells(f"{worst.name}, the highest ratio", [worst]),
    ]
    return markdown_table(("proofs", "MB", "finding", "checking", "ratio"), rows)


def main(argv: list[str] | None = None) -> None:
    parser = ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("inputs", nargs="+", metavar="INPUT", help="files of graphs, or folders of them")
    add("-k", type=int, default=1, help="default: 1")
    add("--time-limit", type=float, default=120, metavar="SECONDS", help="to decide a graph (default: 120)")
    add("--census", type=Path, metavar="CSV", help="bounds from `north lcr`, which save deciding again")
    add("--certify", action="store_true", help="make certificates, each within the time limit, not proofs")
    arguments = parser.parse_args(argv)
    known = _answers_in(arguments.census, arguments.k) if arguments.census else {}
    answers: Counter[Status] = Counter()
    timings, undecided = [], []
    for graph in read_all(arguments.inputs):
        if isinstance(graph, Unreadable):
            parser.error(graph.message)
        try:
            status = (
                known.get(graph.name) or solve(graph, arguments.k, time_limit=arguments.time_limit).status
            )
            answers[status] += 1
            if status is Status.NO:
                timings.append(
                    certified_and_checked(graph, arguments.k, arguments.time_limit)
                    if arguments.certify
                    else proved_and_checked(graph, arguments.k)
                )
                print(*_cells(graph.name, timings[-1:]), file=sys.stderr, flush=True)
            elif status is Status.UNKNOWN:
                undecided.append(graph.name)
        except LimitExceeded:
            undecided.append(graph.name)
        except UpkError as error:
            sys.exit(f"{graph.name}: {error}")
    print(f"k = {arguments.k}: {answers[Status.YES]} yes; {len(timings)} no, each proved and checked.")
    print("Open:", ", ".join(undecided) or "none")
    if timings:
        print(f"\n{_table(timings)}")


if __name__ == "__main__":
    main()
