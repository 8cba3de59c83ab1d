"""A differential fuzzer. For a long run: `python tests/support/fuzzer.py --cases 100000`.

Each seed gives a graph and walks its capacities down to the point where the answer turns. The problems on
both sides of that point are decided with random settings, and compared with a reference: brute force for
small ones, the plain `subdivision` or `circular` model for the rest. Every drawing goes through the verifier,
and no counting bound may refute a yes.
"""

import argparse
import random
from bisect import bisect_left
from collections import Counter
from dataclasses import replace
from functools import lru_cache
from itertools import count, islice

from brute_force import drawable, fewest_crossings
from counted import is_refuted_by_counting
from outer_brute_force import by_sweeps
from samples import random_graph
from upk_solve.drawing.certified import certified_drawing
from upk_solve.search import decide
from upk_solve.search.starting import covering_methods
from upk_solve.values.errors import Unsupported
from upk_solve.values.options import Options
from upk_solve.values.question import Question
from upk_solve.values.rules import RULES

BACKENDS = ["pysat"] * 5 + ["pysat:glucose4", "cpsat", "z3"]

_is_refuted_by_counting = lru_cache(maxsize=256)(is_refuted_by_counting)


def verdict(problem, options):
    sweep = decide(problem, options)
    if sweep is not None:
        certified_drawing(problem, sweep)
    return sweep is not None


def is_small(problem):
    return problem.vertex_count <= 7 and len(problem.edges) <= (8 if problem.outer else 10)


@lru_cache(maxsize=256)
def reference(problem):
    if is_small(problem):
        return by_sweeps(problem) if problem.outer else drawable(problem)
    return verdict(problem, Options(encoding="circular" if problem.outer else "subdivision"))


@lru_cache(maxsize=256)
def near_the_boundary(seed, *, fixed_rotation=None, outer=False, large=False):
    """A no and a yes that differ in one unit of capacity, or just the no if all units are too few.

    The solver steers this search, so that it is quick; the reference judges what it finds.
    """
    rng, plain = random.Random(seed), Options(rules="none")
    fixed = rng.random() < 0.4 if fixed_rotation is None else fixed_rotation
    single_source = outer and not fixed and rng.random() < 0.6  # What the outer tester covers.
    while True:
        n = rng.randint(6, 9) if large else rng.randint(3 if fixed else 5, 7)
        m = rng.randint(11, 16) if large else rng.randint(5, 8) if outer or fixed else rng.randint(9, 10)
        graph = random_graph(rng.random(), n, m, parallel=rng.random() < 0.3)
        problem = graph.problem(0, fixed_rotation=fixed, outer=outer)
        if single_source and not applies(problem, Options(encoding="outer-tester")):
            continue
        if decide(problem, plain) is None:
            break
    edges = range(len(problem.edges))
    units = rng.sample(edges, len(edges)) if outer else rng.choices(edges, k=len(edges) * 3)

    def with_units(granted):
        return replace(problem, capacity=tuple(units[:granted].count(e) for e in edges))

    turn = bisect_left(range(len(units) + 1), True, key=lambda i: decide(with_units(i), plain) is not None)
    return tuple(with_units(granted) for granted in (turn - 1, turn) if granted <= len(units))


def variants_of(problem):
    """As a simple drawing, and with the least total that it can have and one less."""
    yield replace(problem, simple=True)
    if least := fewest_crossings(problem):
        yield from (replace(problem, total=total) for total in (least - 1, least))


def cases(first_seed):
    for seed in count(first_seed):
        rng = random.Random(-seed)
        outer = rng.random() < 0.2
        problems = near_the_boundary(seed, outer=outer, large=rng.random() < 0.3)
        n = rng.randint(5, 9)
        uncrossable = random_graph(seed, n, n + rng.randint(2, 6)).problem(
            0, fixed_rotation=n < 6, outer=outer
        )
        variants = [] if outer or not is_small(problems[-1]) else [*variants_of(problems[-1])]
        for problem in (*problems * 5, uncrossable, uncrossable, *variants):
            names = ["circular", "outer-tester"] if outer else ["parity", "levels", "subdivision", "turning"]
            options = Options(
                encoding=rng.choice(["auto", *names]),
                backend=rng.choice(BACKENDS),
                rules=",".join(["none", *(rule for rule in RULES if rng.random() < 0.6)]),
                seed=rng.randrange(100),
            )
            if applies(problem, options):
                yield seed, problem, options


def applies(problem, options):
    try:
        covering_methods(Question.of(problem), options)
    except Unsupported:
        return False
    return True


def fault(problem, options):
    """What went wrong, or None."""
    try:
        found = verdict(problem, options)
        if "counting" in options.rules and _is_refuted_by_counting(problem) and reference(problem):
            return "counted too many crossings"
    except Exception as error:
        return repr(error)
    return None if found == reference(problem) else f"answered {found}"


def shrunk(problem, options):
    """A case that still fails, and stops failing with any edge, vertex, unit of capacity or rule less."""

    def smaller_cases():
        edges = range(len(problem.edges))
        for e in edges:
            yield problem.subproblem(problem.vertices, [f for f in edges if f != e]), options
            lowered = tuple(capacity - (f == e) for f, capacity in enumerate(problem.capacity))
            if lowered[e] >= 0:
                yield replace(problem, capacity=lowered), options
        used = sorted({v for edge in problem.edges for v in edge})
        if len(used) < problem.vertex_count:
            yield problem.subproblem(used, edges), options
        rules = options.rules.split(",")
        for rule in rules[1:]:
            yield problem, replace(options, rules=",".join(other for other in rules if other != rule))

    while step := next((case for case in smaller_cases() if applies(*case) and fault(*case)), None):
        problem, options = step
    return problem, options


def fuzz(case_count, first_seed=0, most_failures=None):
    """Returns how many cases there were of each kind, and the shrunk failures."""
    tally, failures = Counter(), []
    for seed, problem, options in islice(cases(first_seed), case_count):
        tally.update(
            [
                "yes" if reference(problem) else "no",
                options.encoding,
                options.backend,
                "outer" if problem.outer else "plane",
                *{"simple", "total"} & problem.features,
                "free" if problem.rotation is None else "fixed",
                "against brute force" if is_small(problem) else "against a plain model",
            ]
        )
        if fault(problem, options):
            small = shrunk(problem, options)
            failures.append((seed, fault(*small), *small))
        if len(failures) == most_failures:
            break
    return tally, failures


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--cases", type=int, default=100_000)
    parser.add_argument("--seed", type=int, default=0)
    arguments = parser.parse_args()
    tally, failures = fuzz(arguments.cases, arguments.seed)
    print(*(f"{kind}: {total}" for kind, total in sorted(tally.items())), *failures, sep="\n")
    print(f"{arguments.cases} cases, {len(failures)} failures")
    raise SystemExit(bool(failures))
