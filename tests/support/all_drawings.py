"""The states of claims by trying every sweep, and by the workbench's search in this process.

An atom is `("cross", e, f)`, `("crossed", e)`, `("below", u, v)` or `("left", e, f, v)`, in numbers.
"""

import random
from functools import cache
from itertools import combinations, permutations

from brute_force import placings, spliced, swaps
from upk_solve.model.claims.parsing import Vocabulary
from upk_solve.values.options import Options
from upk_solve.workbench.goals import Example, Setting, all_states


def true_at_crossing(atoms, e, f):
    return {atom for atom in atoms if atom[0].startswith("cross") and {e, f} >= set(atom[1:])}


def true_at_vertex(atoms, v, placed, below, above):
    """`below` and `above` are the edges at `v`, from left to right."""
    lefts = {("left", e, f, v) for fan in (below, above) for e, f in combinations(fan, 2)}
    return {atom for atom in atoms if atom in lefts or (atom[:2] == ("below", v) and atom[2] not in placed)}


def brute_force_states(problem, atoms):
    """It uses no solver and lets any two neighbours on the line cross, as often as their capacities allow."""
    ways = placings(problem)

    def moves(placed, line):
        for v, start, below, above in ways(placed, line):
            true = true_at_vertex(atoms, v, placed, below, [e for e, _ in above])
            yield true, placed | {v}, spliced(line, start, len(below), above)
        for start, pair in swaps(line):
            yield true_at_crossing(atoms, pair[1][0], pair[0][0]), placed, spliced(line, start, 2, pair)

    @cache
    def futures(placed, line):
        if len(placed) == problem.vertex_count:
            return {frozenset()}
        return {later | now for now, *state in moves(placed, line) for later in futures(*state)}

    return {tuple(atom in true for atom in atoms) for true in futures(frozenset(), ())}


def random_atoms(seed, problem, count, edges=None):
    rng = random.Random(seed)
    edges = range(len(problem.edges)) if edges is None else edges
    fans = [(fan, v) for v in problem.vertices for fan in (problem.incoming[v], problem.outgoing[v])]
    kinds = [
        [("cross", *pair) for pair in permutations(edges, 2)],
        [("crossed", e) for e in edges],
        [("below", *pair) for pair in permutations(problem.vertices, 2)],
        [("left", e, f, v) for fan, v in fans for e, f in permutations(fan, 2) if e in edges and f in edges],
    ]
    return [rng.choice(rng.choice([kind for kind in (kinds[0], *kinds) if kind])) for _ in range(count)]


def texts(graph, atoms):
    known = Vocabulary(graph)

    def text(kind, *numbers):
        edge_count = 0 if kind == "below" else 2
        words = [*map(known.edge, numbers[:edge_count]), *(known.names[v] for v in numbers[edge_count:])]
        return f"{kind}({', '.join(words)})"

    return [text(*atom) for atom in atoms]


def setting(graph, k, claims, given=(), proves=False, **options):
    parse, options = Vocabulary(graph).parse, Options(**options)
    problem = graph.problem(k, **options.variant)
    return Setting(graph, problem, parse(given), parse(claims), options, proves)


def found_states(*arguments, **keywords):
    return {
        found.values for found in all_states(setting(*arguments, **keywords)) if isinstance(found, Example)
    }
