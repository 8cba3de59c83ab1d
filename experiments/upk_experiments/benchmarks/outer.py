"""The figures of docs/internals/outer.md: how the outer tester scales."""

import argparse
import math
import resource
import sys
import tracemalloc
from collections.abc import Callable, Sequence
from concurrent.futures import ProcessPoolExecutor
from itertools import pairwise
from multiprocessing import get_context
from time import process_time
from typing import NamedTuple, TypeVar

from upk_experiments.benchmarks.outer_graphs import FAMILIES
from upk_experiments.markdown import markdown_table
from upk_solve.drawing.certified import certified_drawing
from upk_solve.drawing.diagram import draw
from upk_solve.methods.outer.refutation import Refutation
from upk_solve.methods.outer.tester import arrange
from upk_solve.values.errors import InternalError
from upk_solve.values.problem import Problem

T = TypeVar("T")

_ENOUGH_TO_COMPILE = 20_000
_LARGEST_VERIFIED = 100_000
_VERTICES_PER_TIMING = 300_000
_MB = 2**20


class Measurement(NamedTuple):
    """CPU seconds and MB. What is too slow to measure at this size is NaN."""

    vertices: int
    deciding: float
    sweeping: float
    verifying: float
    allocated: float
    resident: float
    resident_at_start: float


def measure(family: str, n: int) -> Measurement:
    """Needs a process of its own, whose peak memory it reads."""
    at_start = _peak_resident()
    edges = tuple(FAMILIES[family](n))
    problem = Problem(1 + max(map(max, edges)), edges, (1,) * len(edges), outer=True)
    diagram, deciding = _timed(lambda: arrange(problem), repeats=min(30, _VERTICES_PER_TIMING // n))
    if isinstance(diagram, Refutation):
        raise InternalError(f"the tester refutes the {family} on {n} vertices: {diagram.reason}")
    sweep, sweeping = _timed(lambda: draw(problem, diagram))
    resident = _peak_resident()
    verifying = allocated = math.nan
    if n <= _LARGEST_VERIFIED:
        _, verifying = _timed(lambda: certified_drawing(problem, sweep))
        tracemalloc.start()
        arrange(problem)
        allocated = tracemalloc.get_traced_memory()[1] / _MB
    return Measurement(n, deciding, sweeping, verifying, allocated, resident, at_start)


def _timed(work: Callable[[], T], repeats: int = 1) -> tuple[T, float]:
    best = math.inf
    for _ in range(max(1, repeats)):
        start = process_time()
        value = work()
        best = min(best, process_time() - start)
    return value, best


def _peak_resident() -> float:
    return (
        resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (1 if sys.platform == "darwin" else 1024) / _MB
    )


def scaling_table(measured: dict[str, list[Measurement]]) -> str:
    header = ["family", "vertices", "decide (s)", "growth", "sweep (s)", "draw and verify (s)"]
    rows = []
    for family, series in measured.items():
        growths = [("", ""), *(_growth(*pair) for pair in pairwise(series))]
        for row, (time_growth, memory_growth) in zip(series, growths):
            times = _shown(row.deciding), time_growth, _shown(row.sweeping), _shown(row.verifying)
            memory = _shown(row.allocated), f"{row.resident:,.0f}", memory_growth
            rows.append([family, f"{row.vertices:,}", *times, *memory])
    return markdown_table([*header, "allocated (MB)", "process (MB)", "growth"], rows)


def _growth(small: Measurement, large: Measurement) -> tuple[str, str]:
    memory = large.allocated / small.allocated
    if math.isnan(memory):
        memory = (large.resident - large.resident_at_start) / (small.resident - small.resident_at_start)
    return f"×{large.deciding / small.deciding:.1f}", f"×{memory:.1f}"


def _shown(value: float) -> str:
    return "–" if math.isnan(value) else f"{value:.3g}"


def main(argv: Sequence[str] | None = None) -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--largest", type=int, default=1_000_000, help="the most vertices (default: a million)"
    )
    parser.add_argument("--family", choices=FAMILIES, action="append", help="default: all")
    arguments = parser.parse_args(argv)
    sizes = [n for n in (1_000, 10_000, 100_000, 1_000_000) if n <= arguments.largest]
    with ProcessPoolExecutor(1, get_context("spawn"), max_tasks_per_child=1) as pool:
        if arguments.largest > 1_000:
            pool.submit(measure, "strip", _ENOUGH_TO_COMPILE).result()  # No row includes the compilation.
        families = arguments.family or FAMILIES
        measured = {name: [pool.submit(measure, name, n).result() for n in sizes] for name in families}
    print(scaling_table(measured))


if __name__ == "__main__":
    main()
