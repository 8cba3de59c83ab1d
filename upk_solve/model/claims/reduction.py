"""A smaller problem in whose drawings a query has the same states.

Proofs about claims freeze what this gives: see `docs/internals/workbench.md`.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from upk_solve.drawing.sweep import Sweep
from upk_solve.kernel.bundles import Bundle, merge
from upk_solve.kernel.step import Step
from upk_solve.kernel.through_vertices import contract_through_vertices, through_vertices
from upk_solve.model.claims.barriers import barrier_cores, core, unnamed_bundles
from upk_solve.model.claims.language import Atom, Kind, Query
from upk_solve.values.problem import Problem

_LEAST_SAVING = 0.25
_SMALL_CAPACITY = 4


@dataclass(frozen=True)
class Reduced:
    """`atoms` maps those of the query to the same in the numbers of `problem`.

    `weights` are as in `Context`. With them, `problem` has only some of the states.
    """

    query: Query
    problem: Problem
    atoms: Mapping[Atom, Atom]
    steps: tuple[Step, ...] = ()
    weights: Sequence[int] | None = None

    @property
    def named_edges(self) -> set[int]:
        return {e for atom in self.atoms.values() for e in atom.edges}

    @property
    def spares(self) -> int:
        """How many edges that no claim names may be needed to cross one that it does."""
        return sum(atom.crossings_needed for atom in self.query.wanted if len(atom.edges) == 1)

    def lift(self, sweep: Sweep) -> Sweep:
        for step in reversed(self.steps):
            sweep = step.lift(sweep)
        return sweep

    def after(self, step: Step, vertices: Sequence[int], edges: Sequence[int]) -> "Reduced":
        """The step keeps these vertices and edges, as its first ones and in this order."""
        vertex, edge = ({old: new for new, old in enumerate(kept)} for kept in (vertices, edges))
        atoms = {
            key: replace(
                atom,
                edges=tuple(edge[e] for e in atom.edges),
                vertices=tuple(vertex[v] for v in atom.vertices),
            )
            for key, atom in self.atoms.items()
        }
        return Reduced(self.query, step.problem, atoms, (*self.steps, step))


def reduced(problem: Problem, query: Query) -> Reduced:
    current = Reduced(query, problem, {atom: atom for atom in query.atoms})
    if problem.simple:
        return current
    current, needs_all_edges = _contracted(current), any(not atom.edges for atom in query.wanted)
    while not needs_all_edges and (
        cores := barrier_cores(current.problem, current.named_edges, current.spares)
    ):
        current = _contracted(replace(_merged(current, cores, [0] * len(cores)), weights=None))
    return current


def with_bundles_together(exact: Reduced) -> Reduced | None:
    """Only the drawings in which parallel edges run side by side. None unless that saves much."""
    problem = exact.problem
    if problem.simple or any(atom.kind is Kind.CROSSINGS and len(atom.edges) < 2 for atom in exact.atoms):
        return None
    thin = unnamed_bundles(problem, exact.named_edges, lambda e: problem.capacity[e] <= _SMALL_CAPACITY)
    cores = [core(problem, bundle, exact.spares) for bundle in thin]
    cores = [bundle for bundle in cores if len(bundle) > 1 and problem.capacity[bundle[0]] <= _SMALL_CAPACITY]
    if sum(len(bundle) - 1 for bundle in cores) <= _LEAST_SAVING * len(problem.edges):
        return None
    return _merged(exact, cores, [min(problem.capacity[e] for e in bundle) for bundle in cores])


def _contracted(current: Reduced) -> Reduced:
    problem = current.problem
    named = {v for atom in current.atoms.values() for v in atom.vertices}
    named.update(v for e in current.named_edges for v in problem.edges[e])
    if (step := contract_through_vertices(problem, spared=named)) is None:
        return current
    goes = through_vertices(problem, named)
    return current.after(
        step,
        [v for v in problem.vertices if not goes[v]],
        [e for e, (tail, _) in enumerate(problem.edges) if not goes[tail]],
    )


def _merged(current: Reduced, cores: Sequence[Bundle], capacity: Sequence[int]) -> Reduced:
    problem = current.problem
    step, widths = merge(problem, cores, capacity)
    single = sorted(set(range(len(problem.edges))).difference(*cores))
    return replace(current.after(step, problem.vertices, single), weights=widths)
