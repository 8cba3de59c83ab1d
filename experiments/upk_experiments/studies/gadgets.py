"""Does the reduction from 3-Partition hold on every small instance?"""

from collections.abc import Iterator
from dataclasses import asdict, dataclass, field
from functools import partial
from pathlib import Path

from upk_experiments.runs import Settings, stored_results
from upk_experiments.studies.files import check_counts, publish
from upk_experiments.studies.reduction import agreement_table, findings, status_of
from upk_solve.hardness import Reduction, find_partition, validate
from upk_solve.hardness.frames import FRAMES, frame_of
from upk_solve.search.options import check_question
from upk_solve.values.errors import InputError
from upk_solve.values.graph import Graph
from upk_solve.values.options import Options
from upk_solve.values.result import Result
from upk_solve.workbench.harness import Comparison, Harness

Items = tuple[int, ...]


@dataclass
class Gadgets:
    """Validates every instance with `bins` bins and W up to `largest_sum`, in each of the `cases`."""

    bins: int = 2
    largest_sum: int = 8
    cases: list[str] = field(default_factory=lambda: list(FRAMES))
    flaw: str | None = None
    backend: str = "pysat"
    time_limit: float | None = 60.0
    jobs: int = 1

    def __post_init__(self) -> None:
        if self.bins < 1 or self.largest_sum < 3 or not self.cases:
            raise InputError("the study needs bins from 1 up, largest_sum from 3 up, and at least one case")
        check_counts(self, jobs=1)
        for case in self.cases:
            Reduction((1, 1, 1), case, self.flaw)
        check_question(1, Options(backend=self.backend, time_limit=self.time_limit))

    def run(self, store: Path) -> int:
        comparisons = {case: self._compare(store, case) for case in self.cases}
        counts = {case: comparison.counts for case, comparison in comparisons.items()}
        broken = f", broken ({self.flaw})" if self.flaw else ""
        parts = [
            f"The reduction{broken} for b = {self.bins} and W <= {self.largest_sum}, on {self.backend}",
            agreement_table("case", counts),
        ]
        for case, comparison in comparisons.items():
            if paragraphs := list(findings(comparison, store / f"gadgets-case-{case}")):
                parts += [f"Case {case}:", *paragraphs]
        publish(store / "gadgets.md", "\n\n".join(parts))
        return status_of(counts.values())

    def _compare(self, store: Path, case: str) -> Comparison:
        fixed = frame_of(case).fixed_rotation
        options = Options(fixed_rotation=fixed, backend=self.backend, time_limit=self.time_limit)
        items_of: dict[str, Items] = {}

        def build(items: Items) -> Graph:
            graph = Reduction(items, case, self.flaw).graph
            items_of[graph.name] = items
            return graph

        def decide(items: Items) -> bool:
            return find_partition(items, **asdict(options)) is not None

        def validated(graph: Graph, *_: object, **__: object) -> Result:
            """The solver's result, with both directions of the proof run on it."""
            return validate(items_of[graph.name], case, self.flaw, **asdict(options)).annotated_result()

        settings, config = Settings(1, options, tag="gadgets"), {"study": asdict(self)}
        solve = partial(stored_results, store, settings, config, self.jobs, solver=validated)
        harness = Harness(build, decide, solve, inspect=lambda result: result.details["faults"])
        return harness.compare(instances(self.bins, self.largest_sum))


def instances(bins: int, largest_sum: int) -> Iterator[tuple[int, ...]]:
    """Every multiset of 3 * `bins` positive items with a whole W up to `largest_sum`."""
    for bin_sum in range(3, largest_sum + 1):
        yield from _ascending(3 * bins, bins * bin_sum, 1)


def _ascending(count: int, total: int, least: int) -> Iterator[tuple[int, ...]]:
    if count == 1:
        yield (total,)
        return
    for first in range(least, total // count + 1):
        yield from ((first, *rest) for rest in _ascending(count - 1, total - first, first))
