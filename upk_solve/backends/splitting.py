"""A SAT solver that works on one cube at a time, and trades the short clauses that it learns."""

import hashlib
import os
from array import array
from collections.abc import Iterable, Sequence
from itertools import chain
from random import Random

from pysat.solvers import pysolvers

from upk_solve.backends.sat import SatSession
from upk_solve.model.constraints import Model
from upk_solve.values.options import Options

_MOST_CANDIDATES = 300
_LONGEST_LITERAL = len("-1000000 ")

Clause = tuple[int, ...]


class CubeSession(SatSession):
    """`solve` finds only assignments in which the literals of `cube` hold.

    They are assumptions, so whatever the solver learns holds outside the cube too.
    """

    def __init__(self, model: Model, options: Options) -> None:
        super().__init__(model, options)
        clauses = self._lower_additions()
        # Each solver numbers the variables of later lemmas in its own way, so those are never traded.
        self._common_variables, numbers = model.variable_count, array("i", chain.from_iterable(clauses))
        self.formula = hashlib.sha256(numbers).hexdigest()[:12]
        """Solvers may trade clauses only if this is equal."""
        self._known: set[Clause] = set()
        self._trace, self._unread = None, b""
        if self._name == "glucose4" and hasattr(os, "memfd_create"):
            # On a disk, a failed write could join two clauses into a false one.
            self._trace = os.fdopen(os.memfd_create("learnt"), "w+b", buffering=0)
            pysolvers.glucose41_tracepr(self._solver.glucose, self._trace)

    def close(self) -> None:
        self._wrapper.delete()
        if self._trace:
            self._trace.close()

    def learnt(self, longest: int) -> list[Clause]:
        """The short clauses since the last call. Only Glucose tells them, in the text of a proof."""
        if self._trace is None:
            return []
        self._trace.seek(0)
        *lines, self._unread = (self._unread + self._trace.read()).split(b"\n")
        self._trace.seek(0)
        self._trace.truncate()
        short = (line for line in lines if len(line) < longest * _LONGEST_LITERAL and line[:1] != b"d")
        clauses = (tuple(map(int, line.split()[:-1])) for line in short if line.count(b" ") <= longest)
        return self._new(clauses)

    def learn(self, clauses: Iterable[Clause]) -> int:
        """Returns how many were new. The solver never forgets them."""
        self._add(new := self._new(clauses))
        return len(new)

    def literals_needed(self) -> int:
        """After a refutation: so many of the cube's first literals are refuted already."""
        core = set(self._solver.get_core() or ()) if self.cube else ()
        return max((i for i, x in enumerate(self.cube, 1) if x in core), default=len(self.cube))

    def best_split(self, cube: Sequence[int], candidates: Sequence[int]) -> int | None:
        """A look-ahead: of the first few that are open, the one that forces most both ways."""

        def forced(*literals: int) -> int:
            holds, implied = self._solver.propagate([*cube, *literals])
            return len(implied) if holds else -1

        already, scores = forced(), dict[int, int]()
        for x in candidates:
            if min(gains := (forced(x) - already, forced(-x) - already)) > 0:
                scores[x] = gains[0] * gains[1]
                if len(scores) == _MOST_CANDIDATES:
                    break
        return max(scores, key=scores.__getitem__, default=None)

    def _add(self, clauses: Iterable[Sequence[int]]) -> None:
        """A seed shuffles the clauses, but not the variables, which all workers must number alike."""
        clauses = list(clauses)
        if self.options.seed:
            Random(self.options.seed).shuffle(clauses)
        super()._add(clauses)

    def _new(self, clauses: Iterable[Clause]) -> list[Clause]:
        most, known = self._common_variables, self._known
        ordered = dict.fromkeys(tuple(sorted(each)) for each in clauses if each)
        new = [each for each in ordered if -most <= each[0] and each[-1] <= most and each not in known]
        self._known.update(new)
        return new
