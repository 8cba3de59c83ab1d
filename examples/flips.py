from collections import Counter
from dataclasses import dataclass
from random import Random

from upk_solve.methods import Drawn, Method, parameter
from upk_solve.model import Cross, taut_sweep


class Flips(Method):
    """Keep one vertical order, and move edges to the other side of vertices."""

    handles = frozenset({"capacities"})

    @dataclass(frozen=True)
    class Parameters:
        noise: float = parameter(0.01, "the chance of keeping a move that does harm", most=1)

    def slices(self):
        problem, rng = self.question.base, Random(self.seed)
        kept, cost = set(), float("inf")
        on_the_left = kept  # Pairs of an edge and a vertex.
        while True:
            sweep = taut_sweep(problem, problem.topological_order, lambda *pair, s=on_the_left: pair in s)
            yield Drawn(sweep)  # The scheduler keeps it if it is the best so far.
            yield len(sweep) // 10  # The effort, in units of about 0.1 ms.
            loads = Counter(e for event in sweep if isinstance(event, Cross) for e in event)
            new_cost = sum(load**2 for load in loads.values())
            if new_cost <= cost or rng.random() < self.parameters.noise:
                kept, cost = on_the_left, new_cost
            on_the_left = kept ^ {(rng.randrange(len(problem.edges)), rng.choice(problem.vertices))}
