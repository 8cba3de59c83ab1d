"""What identifies a run, and doing the runs that a store lacks."""

import math
import shutil
import threading
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import ExitStack, closing, suppress
from dataclasses import asdict, dataclass, field, replace
from datetime import UTC, datetime
from functools import cached_property, partial
from inspect import signature
from itertools import takewhile
from pathlib import Path
from typing import Any

from upk_experiments import provenance
from upk_experiments.attempts import Attempt
from upk_experiments.continuing import earlier_runs, reference_to
from upk_experiments.locks import Locks
from upk_experiments.store import FORMAT, Appender, Reader, Record, settings_folder
from upk_solve.api.checkpoints import Checkpoint
from upk_solve.formats.graphs.identity import digest, graph_id
from upk_solve.formats.results.result_json import result_from_json, result_to_json
from upk_solve.methods.cubes import may_split
from upk_solve.search.answering import answer
from upk_solve.search.batches import in_order
from upk_solve.values.errors import InputError, InternalError
from upk_solve.values.graph import Graph
from upk_solve.values.options import Options
from upk_solve.values.result import Result, Status, Stop

__all__ = ["Settings", "results"]

_WARM_UP_GRAPH = Graph((source, sink) for source in "abc" for sink in "xyz")
_WARM_UP_SECONDS = 60
_SHORT_RUN_SECONDS = 0.25
_SECONDS_WITHOUT_CHECKPOINT = 60


@dataclass(frozen=True)
class Settings:
    """All of a run but its graph. `k` is None for lcr. `tag` tells otherwise equal runs apart.

    A `continued` run starts from the bounds of a stored run that differs only in a shorter time limit.
    """

    k: int | None
    options: Options = field(default_factory=Options)
    tag: str = ""
    continued: bool = False

    def __post_init__(self) -> None:
        if self.continued and self.k is not None:
            raise InputError("only runs of lcr have bounds to continue from; add problem=lcr")

    def to_json(self) -> dict[str, Any]:
        limit = self.options.time_limit
        own = {"time_limit": limit and float(limit), "tag": self.tag, "continued": self.continued}
        return {"k": self.k, **asdict(self.options), **own}

    @cached_property
    def id(self) -> str:
        # Defaults are left out, so that an option added later leaves the ids of old runs as they are.
        defaults = Settings(None).to_json()
        return digest({key: value for key, value in self.to_json().items() if value != defaults[key]})

    def run_id(self, graph_id: str) -> str:
        return digest([graph_id, self.id])


Solver = Callable[..., Result]
"""Takes a graph, k and options, for a continued run the keyword `start`, and maybe `checkpoint`."""


def resuming(
    graph: Graph, k: int | None, options: Options, checkpoint: Path | None = None, **keywords: Any
) -> Result:
    """`answer`, for a run that may have been cut off before. Its time limit covers all its parts."""
    if checkpoint is None:
        return answer(graph, k, options, **keywords)
    kept = Checkpoint(checkpoint, graph, k, options)
    if kept.stored is None:
        return kept.answer(options, **keywords)
    rest = options.time_limit and max(options.time_limit - kept.stored.seconds, 1)
    result = kept.over_all_runs(kept.answer(replace(options, time_limit=rest), **keywords))
    statistics = {**result.statistics, "seconds.resumed_at": kept.stored.seconds}
    statistics["cpu_seconds"] = statistics.get("cpu_seconds", 0) + kept.stored.seconds
    return replace(result, options=options, statistics=statistics)


class WarmSolver:
    """`answer`, but starting a worker and importing a solver is never charged to a run."""

    def __init__(self) -> None:
        self._warm: set[str] = set()

    def __call__(
        self,
        graph: Graph,
        k: int | None,
        options: Options,
        start: Result | None = None,
        checkpoint: Path | None = None,
    ) -> Result:
        if options.backend not in self._warm:
            # No solver is called, so a solver that hangs costs nothing here.
            trial = answer(
                _WARM_UP_GRAPH,
                None,
                Options(backend=options.backend, methods="planarity,heuristic", time_limit=_WARM_UP_SECONDS),
            )
            if trial.stop is Stop.INTERRUPTED:
                return trial
        result = resuming(graph, k, options, checkpoint, start=start)
        # A worker is replaced after a limit, a crash, or a run that has made it large.
        is_kept = result.stop is None and result.seconds < _SHORT_RUN_SECONDS
        self._warm = self._warm | {options.backend} if is_kept else set()
        return result


class _Runs:
    """The runs of one settings, and this process's part in them. `config` is kept in each new record."""

    def __init__(self, store: Path, settings: Settings, config: Mapping[str, Any], solver: Solver) -> None:
        self._store, self._settings, self._solver = store, settings, solver
        self._folder = settings_folder(store, settings.id)
        self._reader, self._appender = Reader(), Appender(self._folder)
        self._code = provenance.foreign_code(settings.options)
        self._software = provenance.software()
        self._standing: dict[str, Attempt] = {}
        self._done_here: set[str] = set()
        self._earlier: dict[str, Record] = {}
        self._constant = {
            "settings_id": settings.id,
            "settings": settings.to_json(),
            "config": config,
            "machine": provenance.machine(),
            "seed_shuffles": True,
            **({"code": self._code} if self._code else {}),
        }
        self._locks = Locks(self._folder)

    def take_earlier(self, graphs: Iterable[Graph]) -> None:
        wanted = set(map(graph_id, graphs))
        self._earlier = earlier_runs(self._store, self._settings.to_json(), self._code, wanted)

    def close(self) -> None:
        with closing(self._locks):
            self._appender.close()

    def see_to(self, graph: Graph, *, wait: bool) -> bool:
        """False if another worker is at this run."""
        content = graph_id(graph)
        if self._is_finished(run := self._settings.run_id(content)):
            return True
        with self._locks.lock(run, wait=wait) as is_locked:
            if is_locked:
                self._catch_up()
                if not self._is_finished(run):
                    self._do(graph, content, run)
            return is_locked

    def _is_finished(self, run: str) -> bool:
        last = self._standing.get(run)
        return run in self._done_here or (last is not None and not last.is_due_again(self._code))

    def _catch_up(self) -> None:
        for record in self._reader.new_in(self._folder, skip=self._appender.path):
            if (attempt := Attempt.of(record)).replaces(self._standing.get(record["id"])):
                self._standing[record["id"]] = attempt

    def _do(self, graph: Graph, content: str, run: str) -> None:
        started = datetime.now(UTC).isoformat(timespec="milliseconds")
        record = {
            "store_format": FORMAT,
            "id": run,
            "graph_id": content,
            "started": started,
            **self._constant,
        }
        if before := self._standing.get(run):
            record["attempt"] = before.number + 1
        keywords: dict[str, Any] = {}
        if earlier := self._earlier.pop(content, None):
            with suppress(InputError):  # A damaged result is no start.
                keywords["start"] = result_from_json(earlier["result"])
                record["continues"] = reference_to(earlier)
        options, checkpoint = self._settings.options, self._store / "checkpoints" / run
        is_long = (options.time_limit or math.inf) > _SECONDS_WITHOUT_CHECKPOINT
        if is_long and may_split(options) and "checkpoint" in signature(self._solver).parameters:
            keywords["checkpoint"] = checkpoint
        result = self._solver(graph, self._settings.k, options, **keywords)
        if result.stop is Stop.INTERRUPTED:  # No outcome: the run is still to do.
            raise KeyboardInterrupt
        record |= {"versions": self._software | dict(result.versions), "result": result_to_json(result)}
        if before is None or not Attempt.of(record).is_like(before):
            self._appender.append(record)
        self._done_here.add(run)
        if "checkpoint" in keywords:
            shutil.rmtree(checkpoint, ignore_errors=True)


def complete(
    store: Path,
    graphs: Iterable[Graph],
    settings: Settings,
    config: Mapping[str, Any],
    solver: Solver | None = None,
) -> None:
    """On return the store holds a run for each graph, whether this process did it or another."""
    complete_in_turns(store, ((graph, 0) for graph in graphs), [(settings, config)], solver)


def complete_in_turns(
    store: Path,
    tasks: Iterable[tuple[Graph, int]],
    jobs: Sequence[tuple[Settings, Mapping[str, Any]]],
    solver: Solver | None = None,
) -> None:
    """Each task is a graph, and the index of the settings and config to run it under."""
    solver = solver or WarmSolver()
    with ExitStack() as stack:
        runs = [stack.enter_context(closing(_Runs(store, *job, solver))) for job in jobs]
        for (settings, _), own in zip(jobs, runs):
            if settings.continued:
                tasks = list(tasks)
                own.take_earlier(graph for graph, _ in tasks)
        for graph, i in [(graph, i) for graph, i in tasks if not runs[i].see_to(graph, wait=False)]:
            runs[i].see_to(graph, wait=True)


def results(
    store: Path,
    graphs: Iterable[Graph],
    settings: Settings,
    config: Mapping[str, Any] | None = None,
    solver: Solver | None = None,
) -> list[Result]:
    """The result for each graph: from the store where it is there, else solved now and recorded.

    `config` is any JSON object to keep in the new records.
    """
    graphs = list(graphs)
    complete(store, graphs, settings, config or {}, solver)
    records = Reader().new_in(settings_folder(store, settings.id))
    by_attempt = sorted(records, key=lambda record: Attempt.of(record).number)
    stored = {record["graph_id"]: record["result"] for record in by_attempt}
    return [replace(result_from_json(stored[graph_id(graph)]), name=graph.name) for graph in graphs]


def stored_results(
    store: Path,
    settings: Settings,
    config: Mapping[str, Any],
    jobs: int,
    graphs: Sequence[Graph],
    solver: Solver | None = None,
) -> list[Result]:
    """Like `results`, with `jobs` graphs at a time. A run that ends in an error is raised."""
    if jobs > 1:
        waiting, cancel = iter(list(dict.fromkeys(graphs))), threading.Event()

        def work(_: int) -> None:
            share = takewhile(lambda _: not cancel.is_set(), waiting)
            complete(store, share, settings, config, partial(solver or resuming, cancel=cancel))

        list(in_order(work, range(jobs), jobs, cancel))
        if cancel.is_set():
            raise KeyboardInterrupt
    found = results(store, graphs, settings, config, solver)
    for result in found:
        if result.status is Status.ERROR:
            fault = InternalError if result.stop is Stop.FAILED_CHECK else InputError
            raise fault(f"{result.name}: {result.message}")
    return found
