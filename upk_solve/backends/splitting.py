"""A SAT solver that works on one cube at a time, and trades the short clauses that it learns."""

import hashlib
import os
from array import array
from collections import Counter, deque
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from io import FileIO
from itertools import chain
from random import Random

from pysat.solvers import Glucose4, pysolvers

from upk_solve.backends.sat import SatSession
from upk_solve.model.constraints import Model
from upk_solve.values.options import Options

_CONFLICTS_OF_A_SAMPLE, _LONGEST_OF_A_SAMPLE = 10_000, 11
_LATEST_CLAUSES = 5000
_LONGEST_LITERAL = len("-1000000 ")

Clause = tuple[int, ...]


class CubeSession(SatSession):
    """`solve` finds only assignments in which the literals of `cube` hold.

    They are unit clauses, so what the solver learns holds within that cube and nowhere else.
    """

    cube: tuple[int, ...]

    def __init__(self, model: Model, options: Options) -> None:
        super().__init__(model, options)
        self._clauses: list[Sequence[int]] = []
        self._earlier_counters = Counter[str]()
        # Only these mean the same in every worker, release and proof, so a cube names no others.
        self._own_variables = range(1, model.variable_count + 1)
        clauses = self._lower_additions()
        # Each solver numbers the variables of later lemmas in its own way, so those are never traded.
        self._common_variables, numbers = model.variable_count, array("i", chain.from_iterable(clauses))
        self.formula = hashlib.sha256(numbers).hexdigest()[:12]
        """Solvers may trade clauses only if this is equal."""
        self._begin()

    def enter(self, cube: tuple[int, ...], *, afresh: bool = False) -> bool:
        """Returns whether the solver was replaced, as it must be unless the cube lies within the last."""
        if afresh := afresh or cube[: len(self.cube)] != self.cube:
            self._earlier_counters.update(super().statistics())
            self.close()
            self._solver, self._hinted = self._new_solver(), 0
            super()._add(self._clauses)
            self._begin()
        super()._add([x] for x in cube[len(self.cube) :])
        self.cube = cube
        return afresh

    def statistics(self) -> dict[str, float]:
        return dict(self._earlier_counters + Counter(super().statistics()))

    def close(self) -> None:
        self._wrapper.delete()
        if self._trace:
            self._trace.close()

    def learnt(self, longest: int) -> list[Clause]:
        """The short clauses since the last call. Only Glucose tells them, in the text of a proof."""
        return self._new(_short_clauses(self._traced_lines(), longest))

    def learn(self, clauses: Iterable[Clause]) -> None:
        """They must hold within the cube. The solver never forgets them."""
        super()._add(new := self._new(clauses))
        self.taken += len(new)
        self._traced_lines()  # Glucose repeats each that it could shorten, which is no news.

    def best_split(self) -> int | None:
        """The open variable that the latest short clauses name most both ways."""
        named = Counter(chain.from_iterable(self._latest or self._sample()))
        scores = Counter({x: n * named[-x] for x, n in named.items() if x in self._own_variables})
        return next((x for x, score in scores.most_common() if score and self._is_open(x)), None)

    def _sample(self) -> list[Clause]:
        """For a solver that does not tell its clauses: those of a short run of one that does."""
        with suppress(OSError, ValueError), Glucose4(with_proof=True) as solver:  # The disk may be full.
            solver.append_formula(chain(self._clauses, ([x] for x in self.cube)))
            solver.conf_budget(_CONFLICTS_OF_A_SAMPLE)
            solver.solve_limited()
            return list(_short_clauses(map(str.encode, solver.get_proof()), _LONGEST_OF_A_SAMPLE))
        return []

    def _is_open(self, x: int) -> bool:
        return all(holds and forced for holds, forced in map(self._solver.propagate, ([x], [-x])))

    def _begin(self) -> None:
        self.cube = ()
        self.taken = 0
        """How many clauses this solver has from others."""
        self._known: set[Clause] = set()
        self._latest = deque[Clause](maxlen=_LATEST_CLAUSES)
        self._trace: FileIO | None = None
        self._unread = b""
        if self._name == "glucose4" and hasattr(os, "memfd_create"):
            # On a disk, a failed write could join two clauses into a false one.
            self._trace = FileIO(os.memfd_create("learnt"), "w+")
            pysolvers.glucose41_tracepr(self._solver.glucose, self._trace)

    def _traced_lines(self) -> list[bytes]:
        if self._trace is None:
            return []
        self._trace.seek(0)
        *lines, self._unread = (self._unread + self._trace.read()).split(b"\n")
        self._trace.seek(0)
        self._trace.truncate()
        return lines

    def _add(self, clauses: Iterable[Sequence[int]]) -> None:
        """A seed shuffles the clauses, but not the variables, which all workers must number alike."""
        clauses = list(clauses)
        if self.options.seed:
            Random(self.options.seed).shuffle(clauses)
        self._clauses += clauses
        super()._add(clauses)

    def _new(self, clauses: Iterable[Clause]) -> list[Clause]:
        most, known = self._common_variables, self._known
        ordered = dict.fromkeys(tuple(sorted(each)) for each in clauses if each)
        new = [each for each in ordered if -most <= each[0] and each[-1] <= most and each not in known]
        known.update(new)
        self._latest += new
        return new


def _short_clauses(proof: Iterable[bytes], longest: int) -> Iterator[Clause]:
    """Those that the lines of a proof add."""
    short = (line for line in proof if len(line) < longest * _LONGEST_LITERAL and line[:1] != b"d")
    return (tuple(map(int, line.split()[:-1])) for line in short if line.count(b" ") <= longest)
