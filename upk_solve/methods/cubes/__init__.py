"""One formula for several workers, or for several runs. See `docs/internals/cubes.md`."""

import time
from contextlib import closing
from typing import Any

from upk_solve.drawing.sweep import Sweep
from upk_solve.methods.cubes.log import Cube, CubeLog, folder_of
from upk_solve.methods.cubes.seats import Seat
from upk_solve.methods.cubes.trading import Trade
from upk_solve.methods.run import Run, Task
from upk_solve.methods.solving import RELAXATION, Encoded
from upk_solve.model import Context, Model
from upk_solve.values.options import AUTO, Options
from upk_solve.values.problem import Problem

_SLICE = 2000
_MOST_CLAUSES_TAKEN = 250_000
_SECONDS_BEFORE_TAKING_HALF, _SECONDS_TO_WAIT = 0.3, 0.02
_SOLVERS = ("pysat", "pysat:glucose4", "pysat:cadical195")


def may_split(options: Options) -> bool:
    """An encoding that is chosen by name is seen as it is."""
    return options.encoding == AUTO and options.backend in _SOLVERS and not options.outer


class CubeWorker:
    """This process's share of the work. `numbers` are the parameters of `exact`."""

    def __init__(self, problem: Problem, run: Run, numbers: Any) -> None:
        assert run.sharing is not None
        self._problem, self._run, self._numbers = problem, run, numbers
        self._log = CubeLog(folder_of(run.sharing.folder, problem, run.rules))
        self._seat = Seat(self._log.folder, numbers.cube_workers)
        self._first_seen: dict[Cube, float] = {}

    def drawing(self) -> Task[Sweep | None]:
        """One within the capacities, or None once all cubes are refuted, by whomever."""
        if self._log.is_refuted():
            return None
        self._build()
        try:
            with closing(self._session):
                return (yield from self._work())
        finally:
            self._seat.leave()

    def _build(self) -> None:
        from upk_solve.backends.splitting import CubeSession

        def opened(model: Model) -> CubeSession:
            self._session = CubeSession(model, self._run.options)
            return self._session

        self._encoded = Encoded(RELAXATION, self._problem, Context(rules=self._run.rules), self._run, opened)
        self._encoded.solver.longest_slice = _SLICE
        self._trade = Trade(self._log.folder, self._session.formula)

    def _work(self) -> Task[Sweep | None]:
        seat, task, spent = self._seat, self._encoded.drawing(), 0
        while cubes := self._open_cubes():
            if seat.cube not in cubes:
                seat.take_one_of(cubes)
                spent = 0
            if (cube := seat.cube) is None:
                yield self._wait_or_split(cubes)
                continue
            self._enter(cube)
            try:
                effort = next(task)
            except StopIteration as end:
                sweep: Sweep | None = end.value
                if sweep is not None:
                    return sweep
                self._share(cube)
                self._note_refuted(cube)
                task, effort = self._encoded.drawing(), 0
            else:
                self._share(cube)
                if (spent := spent + effort) > self._numbers.cube_effort:
                    self._split(cube)
                    spent = 0
            yield effort
        return None

    def _enter(self, cube: Cube) -> None:
        """The solver keeps all clauses that it takes from others, so it is replaced now and then."""
        if self._session.enter(cube, afresh=self._session.taken > _MOST_CLAUSES_TAKEN):
            self._trade = Trade(self._log.folder, self._session.formula)
        self._session.learn(self._trade.take(cube))

    def _share(self, cube: Cube) -> None:
        """The lemmas go first, since a proof needs those on which others will build."""
        if lemmas := [lemma for batch in self._encoded.lemmas for lemma in batch]:
            self._log.note(cube, lemmas=lemmas)
            self._encoded.lemmas.clear()
        if clauses := self._session.learnt(self._numbers.traded_literals):
            self._trade.give(cube, clauses)

    def _note_refuted(self, cube: Cube) -> None:
        self._log.note(cube, refuted=True)
        for length in range(len(cube) + 1):
            if self._log.is_refuted(cube[:length]):
                self._trade.forget(cube[:length])

    def _open_cubes(self) -> list[Cube]:
        self._log.catch_up()
        cubes = self._log.open_cubes()
        self._run.statistics["cubes.open"] = len(cubes)
        return cubes

    def _wait_or_split(self, cubes: list[Cube]) -> int:
        """All seats are taken. A cube that lasts is likely to be worth halving."""
        now = time.monotonic()
        self._first_seen = {cube: self._first_seen.get(cube, now) for cube in cubes}
        oldest = min(cubes, key=lambda cube: (self._first_seen[cube], len(cube)))
        if now - self._first_seen[oldest] > _SECONDS_BEFORE_TAKING_HALF:
            self._first_seen[oldest] = now
            self._enter(oldest)
            self._split(oldest)
        time.sleep(_SECONDS_TO_WAIT)
        return int(_SECONDS_TO_WAIT * 10_000)

    def _split(self, cube: Cube) -> None:
        literal = self._session.best_split()
        self._log.catch_up()
        if literal and not self._log.halves(cube):
            self._log.note(cube, split=literal)
            self._run.statistics["cubes.splits"] += 1
