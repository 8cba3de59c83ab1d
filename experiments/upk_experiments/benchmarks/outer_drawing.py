"""What coordinates and their verification cost in the outer model, with the loading of compiled code.

python -m upk_experiments.benchmarks.outer_drawing
"""

import argparse
from collections.abc import Sequence
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from time import process_time

from upk_experiments.benchmarks.outer_graphs import FAMILIES
from upk_experiments.markdown import markdown_table
from upk_solve.drawing.certified import certified_drawing
from upk_solve.methods.outer.refutation import Refutation
from upk_solve.methods.outer.tester import decide
from upk_solve.values.errors import InternalError
from upk_solve.values.problem import Problem

_HEADER = "family", "vertices", "edges", "crossings", "decide and sweep (s)", "draw and verify (s)"
_ENOUGH_TO_COMPILE = 20_000


def measure(family: str, n: int) -> list[str]:
    """A row of the table, in CPU seconds. Needs a process of its own, in which nothing is loaded yet."""
    edges = tuple(FAMILIES[family](n))
    problem = Problem(1 + max(map(max, edges)), edges, (1,) * len(edges), outer=True)
    start = process_time()
    sweep = decide(problem)
    if isinstance(sweep, Refutation):
        raise InternalError(f"the tester refutes the {family} on {n} vertices: {sweep.reason}")
    decided = process_time()
    _, seen = certified_drawing(problem, sweep)
    seconds = decided - start, process_time() - decided
    sizes = problem.vertex_count, len(edges), sum(seen.counts) // 2
    return [family, *(f"{size:,}" for size in sizes), *(f"{part:.3g}" for part in seconds)]


def compile_once() -> None:
    """So that no measurement includes the compilation that follows an install."""
    measure("strip", _ENOUGH_TO_COMPILE)


def main(argv: Sequence[str] | None = None) -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--vertices", type=int, default=200_000, help="default: %(default)s")
    parser.add_argument("--family", choices=FAMILIES, action="append", help="default: all")
    arguments = parser.parse_args(argv)
    with ProcessPoolExecutor(1, get_context("spawn"), max_tasks_per_child=1) as pool:
        if arguments.vertices > 1_000:
            pool.submit(compile_once).result()
        families = arguments.family or FAMILIES
        rows = [pool.submit(measure, family, arguments.vertices).result() for family in families]
    print(markdown_table(_HEADER, rows))


if __name__ == "__main__":
    main()
