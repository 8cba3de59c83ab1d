"""The figures of docs/guide/hardness.md. Each part runs by itself: paper, reach."""

import resource
import sys
from argparse import ArgumentParser, Namespace
from collections import Counter
from collections.abc import Callable
from itertools import count
from time import perf_counter

from upk_experiments.markdown import markdown_table
from upk_experiments.studies.reduction import status_of
from upk_solve.backends import BACKENDS
from upk_solve.hardness import validate
from upk_solve.hardness.frames import FRAMES
from upk_solve.values.errors import LimitExceeded
from upk_solve.workbench.harness import outcome_of

_BINS_OF_THE_PAPER = ((1, 1, 4), (2, 2, 2), (1, 2, 3))


def yes_instance(b: int) -> list[int]:
    """W = 6; for b = 3 the paper's instance."""
    return sorted(item for j in range(b) for item in _BINS_OF_THE_PAPER[j % 3])


def no_instance(b: int) -> list[int]:
    """W = 4. From b = 2 on, the last item fits no bin."""
    return [1] * (3 * b - 1) + [b + 1]


_FAMILIES: dict[str, Callable[[int], list[int]]] = {"yes": yes_instance, "no": no_instance}


def paper(arguments: Namespace) -> int:
    """The two instances with b = 3. Memory is the sum of the peaks of this process and of the solver's."""
    rows, outcomes = [], Counter[str]()
    for family in _FAMILIES.values():
        for case in arguments.cases or FRAMES:
            start = perf_counter()
            found = validate(family(3), case, time_limit=arguments.time_limit)
            seconds = perf_counter() - start
            outcomes[verdict := outcome_of(found.partition, found.drawable, found.faults)] += 1
            memory = found.result.statistics["peak_memory_mb"] + _own_peak_mb()
            edges = len(found.reduction.graph.edges)
            figures = (f"{edges:,}", f"{found.result.seconds:.1f}", f"{seconds:.1f}", f"{memory:,.0f}")
            rows.append((found.reduction.instance, case, verdict, *figures))
            _note(*rows[-1])
    print(markdown_table(("items", "case", "outcome", "edges", "graph solver, s", "all, s", "MB"), rows))
    return status_of([outcomes])


def reach(arguments: Namespace) -> int:
    """Raises b until a back end leaves one of the instances open."""
    rows = []
    for backend in arguments.backends:
        for case in arguments.cases or ["2"]:
            rows.append((backend, case, *_climb(backend, case, arguments)))
    times = (f"{answer}, s" for answer in arguments.answers)
    print(markdown_table(("back end", "case", "largest b", *times, "what stops b + 1"), rows))
    return 0


def _climb(backend: str, case: str, arguments: Namespace) -> list[str]:
    limits = {"time_limit": arguments.time_limit, "memory_limit": arguments.memory_limit}
    reached = ["-"] * (1 + len(arguments.answers))
    for b in count(2):
        row = [str(b)]
        for answer in arguments.answers:
            try:
                found = validate(_FAMILIES[answer](b), case, backend=backend, **limits)
            except LimitExceeded as error:
                return [*reached, f"{answer}: {error}"]
            if found.faults:
                sys.exit(f"{found.reduction.graph.name} on {backend}: {found.faults[0]}")
            if found.agree is None:
                return [*reached, f"{answer}: {found.message}"]
            row.append(f"{found.result.seconds:.1f}")
            _note(f"{backend}, case {case}, b = {b}, {answer}: {row[-1]} s")
        reached = row
    raise AssertionError("unreachable")


def _own_peak_mb() -> float:
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)


def _note(*words: object) -> None:
    print(*words, file=sys.stderr, flush=True)


def main(argv: list[str] | None = None) -> int:
    parts = {part.__name__: part for part in (paper, reach)}
    parser = ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("part", choices=parts, nargs="?", default="paper")
    add("--cases", nargs="+", choices=FRAMES, help="default: all; for reach, 2")
    add("--time-limit", type=float, default=600, metavar="SECONDS", help="for each instance (default: 600)")
    add("--memory-limit", type=int, default=4000, metavar="MB", help="for reach (default: 4000)")
    add("--backends", nargs="+", default=list(BACKENDS), metavar="NAME", help="for reach")
    add("--answers", nargs="+", choices=_FAMILIES, default=list(_FAMILIES), help="for reach")
    arguments = parser.parse_args(argv)
    return parts[arguments.part](arguments)


if __name__ == "__main__":
    sys.exit(main())
