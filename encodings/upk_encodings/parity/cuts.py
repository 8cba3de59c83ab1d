"""Further clauses for `parity` that shorten refutations. `docs/internals/pruning.md` has the proofs.

Proof format 1 freezes the variables and clauses made here, and their order.
Put a change behind a new rule name: see `docs/internals/architecture.md`.
"""

from itertools import product
from typing import Protocol

from upk_encodings.parity.short_cycles import short_cycles
from upk_encodings.shared.pruning import least_positive_capacity, most_crossings
from upk_solve.model import FALSE, Context, Model, Order, Problem

_WIDEST_SUM = 4


class Variables(Protocol):
    """What the cuts read of a `Parity` that is being built."""

    problem: Problem
    context: Context
    model: Model
    below: Order
    left: list[list[int]]
    right: list[list[int]]
    crossed: dict[tuple[int, int], list[int]]


def odd_pairs(parity: Variables) -> None:
    """Two edges that cross once share some heights, and have changed places at the top of those."""
    model, left, right = parity.model, parity.left, parity.right
    for (e, f), (cross, *_) in parity.crossed.items():
        (a, b), (c, d) = parity.problem.edges[e], parity.problem.edges[f]
        if len({a, b, c, d}) < 4 or most_crossings(parity.problem, parity.context, e, f) > 1:
            continue
        model.add(-cross, parity.below(a, d))
        model.add(-cross, parity.below(c, b))
        for one, other in ((left, right), (right, left)):
            for low, high in product((one[f][a], other[e][c]), (one[f][b], other[e][d])):
                model.add(-cross, -low, -high)


def cycles(parity: Variables) -> None:
    """An edge leads out of a cycle exactly if it crosses the cycle an odd number of times."""
    problem, model = parity.problem, parity.model
    if least_positive_capacity(problem) != 1:
        return
    for cycle in short_cycles(problem):
        # Where edges may be crossed twice, these clauses cost more than they prune.
        if sum(problem.capacity[e] for e in cycle) >= 2 * len(cycle):
            continue
        model.reserve(8 * len(cycle) * problem.vertex_count + 2 * len(cycle) * len(problem.edges))
        on_cycle = {v for e in cycle for v in problem.edges[e]}
        inside = {
            v: _odd(model, [parity.left[e][v] for e in cycle]) for v in problem.vertices if v not in on_cycle
        }
        for f, (c, d) in enumerate(problem.edges):
            if c in on_cycle or d in on_cycle or inside[c] == inside[d] == FALSE:
                continue
            pairs = [(min(e, f), max(e, f)) for e in cycle]
            crosses = {pair: parity.crossed[pair][0] for pair in pairs if pair in parity.crossed}
            model.equal(inside[c], inside[d], unless=list(crosses.values()))
            for pair, cross in crosses.items():
                if most_crossings(problem, parity.context, *pair) == 1:
                    others = [x for x in crosses.values() if x != cross] if problem.capacity[f] > 1 else []
                    model.equal(inside[c], -inside[d], unless=[-cross, *others])


def _odd(model: Model, literals: list[int]) -> int:
    """The literal "an odd number of these hold"."""
    terms = [x for x in literals if x != FALSE]
    while len(terms) > 1:
        width = len(terms) if len(terms) <= _WIDEST_SUM else _WIDEST_SUM - 1
        total = model.variable()
        for clause in product(*((x, -x) for x in terms[:width])):
            negated = sum(x != y for x, y in zip(clause, terms))
            model.clauses.append((*clause, total if negated % 2 else -total))
        terms = [*terms[width:], total]
    return terms[0] if terms else FALSE


BY_RULE = {"odd-pairs": odd_pairs, "cycles": cycles}
