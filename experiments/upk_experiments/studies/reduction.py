"""Does a user's own reduction agree with its source problem?"""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import asdict, dataclass
from functools import partial
from pathlib import Path
from typing import Any

from omegaconf import MISSING

from upk_experiments.markdown import markdown_table
from upk_experiments.runs import Settings, stored_results
from upk_experiments.studies.files import check_counts, publish, write
from upk_solve.cli.terminal import Exit, gravest
from upk_solve.formats.results.result_json import result_line
from upk_solve.model.plugins import cause_of, module_named
from upk_solve.runtime.whole_files import file_stem
from upk_solve.search.options import check_question
from upk_solve.values.errors import InputError
from upk_solve.values.graph import show
from upk_solve.values.options import Options
from upk_solve.workbench.harness import OUTCOMES, Comparison, Harness, shown

_MOST_ROWS = 20
_WORDS = {True: "yes", False: "no", None: "unknown"}


@dataclass
class OwnReduction:
    """`conf/experiment/reduction.yaml` explains the fields."""

    module: str = MISSING
    build: str = "build"
    decide: str = "decide"
    instances: Any = "instances"
    smaller: str | None = None
    k: int = 1
    fixed_rotation: bool = False
    backend: str = "pysat"
    time_limit: float | None = 60.0
    memory_limit: int | None = None
    jobs: int = 1

    def __post_init__(self) -> None:
        check_counts(self, jobs=1)
        check_question(self.k, self._options())

    def run(self, store: Path) -> int:
        defined = _definitions(self.module)

        def function(key: str) -> Any:
            if not callable(found := defined.get(name := getattr(self, key))):
                raise InputError(f"study.{key}: {show(self.module)} has no function {show(name)}")
            return found

        solve = partial(
            stored_results, store, Settings(self.k, self._options()), {"study": asdict(self)}, self.jobs
        )
        harness = Harness(
            function("build"), function("decide"), solve, function("smaller") if self.smaller else None
        )
        comparison = harness.compare(self._instances(defined))
        name = file_stem(f"{self.module.removesuffix('.py').rpartition('/')[2]}-{self.build}-k{self.k}")
        parts = [
            f"The reduction `{self.build}` of {show(self.module)} against `{self.decide}`, for k = {self.k}",
            agreement_table("reduction", {self.build: comparison.counts}),
            *findings(comparison, store / name),
        ]
        publish(store / f"{name}.md", "\n\n".join(parts))
        return status_of([comparison.counts])

    def _options(self) -> Options:
        keys = ("fixed_rotation", "backend", "time_limit", "memory_limit")
        return Options(**{key: getattr(self, key) for key in keys})

    def _instances(self, defined: Mapping[str, Any]) -> Iterator[Any]:
        source = defined.get(self.instances) if isinstance(self.instances, str) else self.instances
        if not (callable(source) or isinstance(source, Iterable)):
            raise InputError(
                f"study.instances must be a list, or name a function or a list in {show(self.module)}; "
                f"{show(self.instances)} is neither"
            )
        try:
            yield from source() if callable(source) else source
        except Exception as error:
            raise InputError(f"study.instances failed: {type(error).__name__}: {error}") from error


def _definitions(module: str) -> Mapping[str, Any]:
    try:
        return vars(module_named(module))
    except Exception as error:
        raise InputError(f"study.module: {show(module)} fails: {cause_of(error)}") from error


def agreement_table(label: str, counts: Mapping[str, Counter[str]]) -> str:
    rows = [(key, seen.total(), *(seen[outcome] for outcome in OUTCOMES)) for key, seen in counts.items()]
    return markdown_table((label, "instances", *OUTCOMES), rows)


def findings(comparison: Comparison, stem: Path) -> Iterator[str]:
    """Paragraphs on all that does not agree. The shrunk disagreement is written as `stem` .json and .svg."""
    listed = [trial for trial in comparison.trials if trial.outcome in ("faulty", "open")]
    listed.sort(key=lambda trial: (trial.outcome, trial.edges))
    if listed:
        rows = [
            (
                _code(trial.instance),
                trial.edges,
                _WORDS[trial.expected],
                _WORDS[trial.drawable],
                trial.outcome,
            )
            for trial in listed[:_MOST_ROWS]
        ]
        yield markdown_table(("instance", "edges", "decided", "drawable", "outcome"), rows)
    if len(listed) > _MOST_ROWS:
        yield f"{len(listed) - _MOST_ROWS:,} more are not listed."
    stored, picture = (stem.with_name(stem.name + suffix) for suffix in (".json", ".svg"))
    for stale in (stored, picture):
        stale.unlink(missing_ok=True)
    smallest, shrunk = comparison.smallest, comparison.shrunk
    if smallest is None or shrunk is None or shrunk.result is None:
        return
    origin = "" if shrunk is smallest else f", shrunk from {_code(smallest.instance)}"
    yield f"The smallest disagreement is {_code(shrunk.instance)}{origin}: {'; '.join(shrunk.faults)}."
    write(stored, f"{result_line(shrunk.result)}\n")
    try:
        comparison.draw(picture)
    except InputError as error:
        yield f"Its result is in {stored.name}. There is no picture: {error}."
    else:
        subject = "an obstruction" if shrunk.result.drawing is None else "the drawing"
        yield f"Its result is in {stored.name}, and {picture.name} shows {subject}."


def status_of(counts: Iterable[Counter[str]]) -> int:
    seen = sum(counts, Counter[str]())
    return gravest((Exit.CHECK_FAILED * bool(seen["faulty"]), Exit.OPEN * bool(seen["open"])))


def _code(instance: object) -> str:
    """Within a Markdown table, whatever characters it has."""
    text = shown(instance).replace("|", r"\|")
    return f"`` {text} ``" if "`" in text else f"`{text}`"
