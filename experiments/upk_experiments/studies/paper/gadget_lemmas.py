"""What the proofs of Theorems 5 and 6 say of their gadgets, as claims about all upward 1-planar drawings."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations

from upk_experiments.studies.paper.checks import Check, Solver
from upk_solve import Graph, ask
from upk_solve.hardness import (
    EDGE,
    Gadget,
    Reduction,
    assemble,
    barrier,
    chain,
    gate,
    parallel,
    parallel_paths,
)
from upk_solve.hardness.frames import FRAMES, Role
from upk_solve.model.claims.parsing import Vocabulary
from upk_solve.values.answers import Verdict

_BARRIER_OF_THE_PAPER = 640

Path = Sequence[int]


def checks(solver: Solver) -> Iterator[Check]:
    yield from _small_gadgets(solver)
    yield from _frames(solver)
    yield from _counting(solver)


def _small_gadgets(solver: Solver) -> Iterator[Check]:
    """In the frame of case 2, G_B is to cross G_A."""
    for lemma, instance, a, b, expected in (
        (
            "a path crosses a gate on p edges",
            "a 4-gate, 4 edges",
            gate(4),
            parallel_paths(1, 4),
            Verdict.ALWAYS,
        ),
        (
            "a path needs p edges for a gate",
            "a 4-gate, 3 edges",
            gate(4),
            parallel_paths(1, 3),
            Verdict.NO_DRAWING,
        ),
        (
            "only one path crosses a gate",
            "a 3-gate, 2 paths",
            gate(3),
            parallel_paths(2, 6),
            Verdict.NO_DRAWING,
        ),
        (
            "no short path crosses a barrier",
            "d = 6, 5 edges",
            barrier(6),
            parallel_paths(1, 5),
            Verdict.NO_DRAWING,
        ),
    ):
        graph, edges = _framed("2", a, b)
        claim = _all(f"crossed({Vocabulary(graph).edge(e)})" for e in edges[Role.B])
        yield _check(solver, f"Theorem 5: {lemma}", instance, graph, claim, expected)

    graph, edges = _framed("2", chain(1, 4, 2), parallel_paths(1, 3))
    own_gate = edges[Role.A][gate(4).edge_count]
    claim = _meet(Vocabulary(graph), [own_gate], edges[Role.B])
    lemma = "Theorem 5: a short path takes the chain's small gate"
    yield _check(solver, lemma, "a (1, 4, 2)-chain, 3 edges", graph, claim)


def _frames(solver: Solver) -> Iterator[Check]:
    for case, frame in FRAMES.items():
        source = "Corollary 3" if case == "corollary" else f"Theorem 6.{case}"
        graph, edges = _framed(case, EDGE, EDGE)
        claim = _meet(Vocabulary(graph), edges[Role.A], edges[Role.B])
        instance = f"single edges, d = {_BARRIER_OF_THE_PAPER}"
        yield _check(
            solver,
            f"{source}: the frame forces a crossing",
            instance,
            graph,
            claim,
            fixed=frame.fixed_rotation,
        )

        built = Reduction("1,2,3", case)
        known = Vocabulary(built.graph)
        paths = [path for (own_gate,) in built.gates for path in _paths_through(own_gate)]
        claim = _all(_meet(known, path, other) for path in paths for other in built.paths)
        lemma = f"{source}: G_A fully crosses G_B"
        yield _check(solver, lemma, "items 1,2,3", built.graph, claim, fixed=frame.fixed_rotation)


def _counting(solver: Solver) -> Iterator[Check]:
    """A path takes a gate if it crosses the edge that spans it."""
    graph, edges = _framed("2", parallel(chain(1, 3, 1), copies=3), parallel_paths(1, 5))
    own_gates = edges[Role.A][gate(3).edge_count :: chain(1, 3, 1).edge_count]
    takes = [_meet(Vocabulary(graph), [e], edges[Role.B]) for e in own_gates]
    lemma = "Theorem 5: a path takes as many items' gates as its length demands"
    yield _check(
        solver, lemma, "3 (1, 3, 1)-chains, 5 edges: 2", graph, _all(map(_any, combinations(takes, 2)))
    )

    built = Reduction("1,1,1,1,1,1", "2")
    known = Vocabulary(built.graph)
    claim = _all(f"crossed({known.edge(gates[1][0])})" for gates in built.gates)
    yield _check(
        solver, "Theorem 5: every item's gate is crossed", f"items {built.instance}", built.graph, claim
    )


def _framed(case: str, a: Gadget, b: Gadget) -> tuple[Graph, dict[Role, range]]:
    """With the edges of G_A and of G_B."""
    frame = FRAMES[case]
    gadgets = {Role.A: a, Role.B: b, Role.BARRIER: barrier(_BARRIER_OF_THE_PAPER)}
    edges, start = {}, 0
    for _, _, role in frame.edges:
        edges[role] = range(start, start := start + gadgets[role].edge_count)
    parts = [(tail, head, gadgets[role]) for tail, head, role in frame.edges]
    return assemble(parts, rotation=frame.fixed_rotation), edges


def _paths_through(first_edges: Sequence[int]) -> list[Path]:
    return [first_edges[:1], *([e, e + 1] for e in first_edges[1:])]


def _meet(known: Vocabulary, path: Path, other: Path) -> str:
    return _any(f"cross({known.edge(e)}, {known.edge(f)})" for e in path for f in other)


def _any(claims: Iterable[str]) -> str:
    return f"({' or '.join(claims)})"


def _all(claims: Iterable[str]) -> str:
    return f"({' and '.join(claims)})"


def _check(
    solver: Solver,
    lemma: str,
    instance: str,
    graph: Graph,
    claim: str,
    expected: Verdict = Verdict.ALWAYS,
    *,
    fixed: bool = False,
) -> Check:
    (found,) = ask(graph, 1, claim, fixed_rotation=fixed, time_limit=solver.options.time_limit)
    holds = None if found.answer is Verdict.UNKNOWN else found.answer is expected
    return Check(lemma, instance, expected, found.answer, holds)
