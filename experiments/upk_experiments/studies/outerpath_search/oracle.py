"""Many questions about one outerpath, to one solver: is it upward 1-planar if some pairs may not cross?"""

from collections.abc import Iterable
from random import Random

from upk_encodings.parity.encoding import Pair, Parity
from upk_solve.backends.sat import SatSession
from upk_solve.drawing.certified import certified_drawing
from upk_solve.drawing.sweep import Cross, fits
from upk_solve.families.outerpaths import outerpath
from upk_solve.model import Context, Model
from upk_solve.values.errors import InternalError
from upk_solve.values.options import Options
from upk_solve.values.rules import COSTLY_RULES, active_rules

Bans = frozenset[Pair]


class Oracle:
    """Its noes only steer the search. `drawn` says that one of its drawings has passed the verifier."""

    def __init__(self, word: str) -> None:
        options = Options(backend="pysat:glucose4")
        self._problem = outerpath(word).problem(1)
        # The bans are not symmetric, and most questions are too easy to repay the costly rules.
        rules = active_rules(options).difference(COSTLY_RULES)
        self._encoding = Parity(self._problem, model := Model(), Context(rules=rules))
        self._encoding.build()
        self._session = SatSession(model, options)
        self.drawn = False

    def all_pairs(self) -> Bans:
        return frozenset(self._encoding.crossed)

    def refutation(self, bans: Iterable[Pair]) -> Bans | None:
        """Some of the bans that already leave no drawing, or None if all together leave one."""
        encoding, bans = self._encoding, frozenset(bans)
        while True:
            literal = {pair: -encoding.crossed[pair][0] for pair in sorted(bans) if pair in encoding.crossed}
            if (assignment := self._session.solve(assuming=list(literal.values()))) is None:
                failed = self._session.failed_assumptions()
                return frozenset(pair for pair, x in literal.items() if x in failed)
            sweep = encoding.decode(assignment)
            crossed = ((min(event), max(event)) for event in sweep if isinstance(event, Cross))
            if fits(self._problem, sweep) and bans.isdisjoint(crossed):
                if not self.drawn:
                    certified_drawing(self._problem, sweep)
                    self.drawn = True
                return None
            if not (lemmas := encoding.refine(assignment, sweep)):
                raise InternalError("the parity model cannot rule out a drawing that does not fit")
            encoding.strengthen(lemmas)

    def minimal(self, bans: Iterable[Pair], rng: Random) -> Bans | None:
        """A refutation from which no ban can be lifted."""
        if (needed := self.refutation(bans)) is None:
            return None
        for pair in rng.sample(sorted(needed), len(needed)):
            if pair in needed and (fewer := self.refutation(needed - {pair})) is not None:
                needed = fewer
        return needed
