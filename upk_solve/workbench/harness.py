"""A reduction against its source problem: each instance is answered directly, and again as a graph."""

import os
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from copy import deepcopy
from dataclasses import dataclass, field, replace
from itertools import islice
from pathlib import Path
from reprlib import Repr
from typing import Any

from upk_solve.formats.graphs.networkx_graphs import as_graph
from upk_solve.pictures import render
from upk_solve.pictures.subject import has_picture
from upk_solve.runtime.whole_files import replacing
from upk_solve.search.answering import answer_or_raise
from upk_solve.search.options import check_question
from upk_solve.search.workers.process import Stopped
from upk_solve.values.answers import State, States
from upk_solve.values.errors import InputError, InternalError
from upk_solve.values.graph import Graph
from upk_solve.values.options import Options
from upk_solve.values.result import Result, decided
from upk_solve.workbench.picture import picture_of
from upk_solve.workbench.shrinking import Shrinker

OUTCOMES = ("agree: yes", "agree: no", "faulty", "open")

_BATCH = 100
_MOST_TRIES = 300
_SECONDS_TO_EXPLAIN = 60
_brief = Repr()
_brief.maxlist = _brief.maxtuple = _brief.maxset = _brief.maxdict = 30
_brief.maxstring = _brief.maxother = 120


@dataclass(frozen=True, kw_only=True)
class Trial:
    """One instance. `expected` is what `decide` said, and `drawable` the solver; None is an open answer.

    `faults` says what speaks against the reduction. Only a faulty trial keeps the solver's `result`.
    """

    instance: Any
    vertices: int
    edges: int
    expected: bool | None
    drawable: bool | None
    faults: tuple[str, ...] = ()
    result: Result | None = field(default=None, repr=False)

    @property
    def outcome(self) -> str:
        return outcome_of(self.expected, self.drawable, self.faults)

    def __str__(self) -> str:
        return f"{shown(self.instance)} ({self.edges:,} edges): {'; '.join(self.faults) or self.outcome}"


@dataclass(frozen=True)
class Comparison:
    """`smallest` is the faulty trial with the fewest edges, and `shrunk` the least that was made of it."""

    trials: tuple[Trial, ...]
    smallest: Trial | None = None
    shrunk: Trial | None = None

    @property
    def counts(self) -> Counter[str]:
        """By `Trial.outcome`."""
        return Counter(trial.outcome for trial in self.trials)

    @property
    def agree(self) -> bool | None:
        """None if nothing is faulty but a limit left an answer open."""
        return False if self.counts["faulty"] else None if self.counts["open"] else True

    def __bool__(self) -> bool:
        return self.agree is True

    def draw(self, path: str | os.PathLike[str]) -> None:
        """The shrunk instance's drawing, or where it has none, a minimal subgraph that has none."""
        if self.shrunk is None or (result := self.shrunk.result) is None or result.graph is None:
            raise InputError("there is no disagreement to draw")
        if result.drawing is not None:
            one = States(
                graph=result.graph, k=result.k or 0, claims=(), complete=False, states=(State((), result),)
            )
            picture = picture_of(one, remark=str(self.shrunk)).rendered(Path(path).suffix)
        else:
            options = replace(result.options, time_limit=result.options.time_limit or _SECONDS_TO_EXPLAIN)
            explained = answer_or_raise(result.graph, result.k, options, explain=True)
            if not has_picture(explained):
                raise InputError(
                    f"the graph has no drawing, and no obstruction was drawn: {explained.message}"
                )
            picture = render(explained, Path(path).suffix)
        with replacing(path) as stream:
            stream.write(picture)


def check_reduction(
    build: Callable[[Any], Any],
    decide: Callable[[Any], bool],
    instances: Iterable[Any],
    k: int = 1,
    *,
    smaller: Callable[[Any], Iterable[Any]] | None = None,
    **options: Any,
) -> Comparison:
    """Does `build(instance)` have a drawing for `k` exactly if `decide(instance)` is true?

    `smaller(instance)` yields the instances to try in place of a faulty one; by default items are left out
    and numbers lowered. `options` are those of `solve`.
    """
    settings = Options(**options)
    check_question(k, settings)

    def solve(graphs: Sequence[Graph]) -> list[Result]:
        return [answer_or_raise(graph, k, settings) for graph in graphs]

    return Harness(build, decide, solve, smaller).compare(instances)


@dataclass(frozen=True)
class Harness:
    """`solve` answers a batch of graphs. `inspect` may find further faults in a result."""

    build: Callable[[Any], Any]
    decide: Callable[[Any], bool]
    solve: Callable[[Sequence[Graph]], list[Result]]
    smaller: Callable[[Any], Iterable[Any]] | None = None
    inspect: Callable[[Result], Sequence[str]] = lambda _: ()

    def compare(self, instances: Iterable[Any]) -> Comparison:
        trials: list[Trial] = []
        waiting = iter(instances)
        while batch := list(islice(waiting, _BATCH)):  # The graphs may be large.
            graphs, expected = zip(*((self._graph(instance), self._answer(instance)) for instance in batch))
            trials += map(self._trial, batch, expected, graphs, self.solve(graphs))
        if not trials:
            raise InputError("there are no instances to check")
        faulty = [trial for trial in trials if trial.faults]
        if not faulty:
            return Comparison(tuple(trials))
        smallest = min(faulty, key=lambda trial: _size(trial.edges, trial.vertices, trial.instance))
        smaller = self.smaller or Shrinker(trial.instance for trial in trials)
        return Comparison(tuple(trials), smallest, self._shrunk(smallest, smaller))

    def _shrunk(self, best: Trial, smaller: Callable[[Any], Iterable[Any]]) -> Trial:
        """Takes the first smaller instance that fails in the same direction, again and again."""
        tried: set[str] = set()
        while True:
            trials = self._smaller_trials(best, smaller, tried)
            if (better := next((trial for trial in trials if trial.faults), None)) is None:
                return best
            best = better

    def _smaller_trials(
        self, best: Trial, smaller: Callable[[Any], Iterable[Any]], tried: set[str]
    ) -> Iterator[Trial]:
        size = _size(best.edges, best.vertices, best.instance)
        for instance in _called(
            lambda own: list(islice(smaller(own), 10 * _MOST_TRIES)), "smaller", best.instance
        ):
            if len(tried) >= _MOST_TRIES or repr(instance) in tried:
                continue
            try:
                graph = self._graph(instance)
                is_smaller = _size(len(graph.edges), len(graph.vertices), instance) < size
                if not is_smaller or self._answer(instance) is not best.expected:
                    continue
            except InputError:  # It is no instance of the source problem.
                continue
            tried.add(repr(instance))
            yield self._trial(instance, best.expected, graph, *self.solve([graph]))

    def _graph(self, instance: Any) -> Graph:
        graph: Graph = _called(lambda own: as_graph(self.build(own)), "build", instance)
        return graph if graph.name else replace(graph, name=shown(instance))

    def _answer(self, instance: Any) -> bool | None:
        try:
            answer = _called(self.decide, "decide", instance)
        except Stopped:
            return None
        if not (isinstance(answer, bool) or type(answer).__name__ in ("bool", "bool_")):  # Also NumPy's.
            raise InputError(f"decide must return True or False, not {shown(answer)} for {shown(instance)}")
        return bool(answer)

    def _trial(self, instance: Any, expected: bool | None, graph: Graph, result: Result) -> Trial:
        drawable = decided(result)
        faults = list(self.inspect(result))
        if not faults and {expected, drawable} == {True, False}:
            words = ("a yes", "no") if expected else ("a no", "a")
            faults.append("the instance is {}, but the graph has {} drawing".format(*words))
        return Trial(
            instance=instance,
            vertices=len(graph.vertices),
            edges=len(graph.edges),
            expected=expected,
            drawable=drawable,
            faults=tuple(faults),
            result=result if faults else None,
        )


def outcome_of(expected: bool | None, drawable: bool | None, faults: Sequence[str]) -> str:
    if faults:
        return "faulty"
    if expected is None or drawable is None:
        return "open"
    return "agree: yes" if expected else "agree: no"


def shown(instance: object) -> str:
    return " ".join(_brief.repr(instance).split())


def _size(edges: int, vertices: int, instance: object) -> tuple[int, int, int]:
    return edges, vertices, len(repr(instance))


def _called(function: Callable[[Any], Any], role: str, instance: object) -> Any:
    """On a copy, so that a function that changes its argument harms nothing."""
    try:
        return function(deepcopy(instance))
    except (Stopped, InternalError):
        raise
    except Exception as error:
        raise InputError(f"{role} failed on {shown(instance)}: {type(error).__name__}: {error}") from error
