"""One line of the table, and the solver runs that the lines share."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, NamedTuple

from upk_experiments.runs import Settings, results
from upk_solve.values.errors import InternalError
from upk_solve.values.graph import Graph
from upk_solve.values.options import Options
from upk_solve.values.result import Result, Status


class Check(NamedTuple):
    """`holds` says whether what was found is what was expected, and is None if a limit left that open."""

    claim: str
    instance: str
    expected: str
    found: str
    holds: bool | None


@dataclass(frozen=True)
class Solver:
    store: Path
    options: Options
    config: Mapping[str, Any]

    def solve(self, graphs: Iterable[Graph], k: int | None, **options: Any) -> list[Result]:
        answers = results(self.store, graphs, Settings(k, replace(self.options, **options)), self.config)
        for result in answers:
            if result.status is Status.ERROR:
                raise InternalError(f"{result.name}: {result.message}")
        return answers

    def lcr(self, graph: Graph) -> Result:
        return self.solve([graph], None)[0]

    def lcr_check(self, claim: str, graph: Graph, least: int, most: int | None = None) -> Check:
        """The lcr is at least `least`, and at most `most`."""
        result = self.lcr(graph)
        lower, upper = result.lower, result.upper
        holds = None
        if (upper is not None and upper < least) or (most is not None and lower > most):
            holds = False
        elif lower >= least and (most is None or (upper is not None and upper <= most)):
            holds = True
        return Check(claim, graph.name, bounds(least, most), bounds(lower, upper), holds)


def bounds(lower: int, upper: int | None) -> str:
    if upper is None:
        return f"lcr ≥ {lower}"
    return f"lcr = {lower}" if lower == upper else f"{lower} ≤ lcr ≤ {upper}"


def same(claim: str, instance: str, expected: str, found: str) -> Check:
    return Check(claim, instance, expected, found, expected == found)


def each(
    claim: str, instance: str, expected: str, outcomes: Iterable[bool | None], remark: str = ""
) -> Check:
    seen = list(outcomes)
    found = f"{seen.count(True):,} of {len(seen):,}{remark}"
    return Check(
        claim, instance, expected, found, False not in seen and (None if None in seen else bool(seen))
    )
