"""Bundles that one uncrossable edge and a few spare copies can stand for, whatever is claimed of the rest.

Proofs about claims freeze what this gives: see `docs/internals/workbench.md`.
"""

from collections import defaultdict
from collections.abc import Callable, Collection, Sequence
from itertools import groupby

from upk_solve.kernel.bundles import Bundle, bundles
from upk_solve.values.problem import Problem


def unnamed_bundles(problem: Problem, named: Collection[int], kind: Callable[[int], int]) -> list[Bundle]:
    """Parallel edges of one `kind`, a number from 0 up, that no claim names. The largest bundle is first."""

    def sort(e: int) -> int:
        return -1 if e in named else kind(e)

    found = [
        list(run)
        for bundle in bundles(problem)
        for key, run in groupby(sorted(bundle, key=sort) if problem.rotation is None else bundle, sort)
        if key >= 0
    ]
    return sorted(found, key=len, reverse=True)


def core(problem: Problem, bundle: Bundle, spares: int) -> Bundle:
    """The bundle without its spare copies. Under a fixed rotation, either side needs its own."""
    if not problem.capacity[bundle[0]]:
        return bundle
    return bundle[spares : None if problem.rotation is None else max(0, len(bundle) - spares)]


def barrier_cores(problem: Problem, named: Collection[int], spares: int) -> list[Bundle]:
    """Cores that may all become uncrossable edges at once. With those gone, there may be more."""
    equal = unnamed_bundles(problem, named, problem.capacity.__getitem__)
    found = [bundle for bundle in equal if len(core(problem, bundle, spares)) > 1]
    wide = [bundle for bundle in found if len(bundle) - spares > 2 * problem.capacity[bundle[0]]]
    chosen = (
        [bundle for bundle in found if not problem.capacity[bundle[0]]]
        or wide[: _count_with_uncrossed_copies(problem, wide, spares)]
        or next(([bundle] for bundle in wide if _has_uncrossed_level(problem, bundle, spares)), [])
    )
    return [core(problem, bundle, spares) for bundle in chosen]


def _count_with_uncrossed_copies(problem: Problem, by_size: Sequence[Bundle], spares: int) -> int:
    """The greatest t for which the t largest bundles pass the count of copies."""
    outside = sum(problem.capacity)
    reach = best = 0
    for t, bundle in enumerate(by_size, 1):
        outside -= len(bundle) * problem.capacity[bundle[0]]
        reach = max(reach, problem.capacity[bundle[0]])
        in_all = outside + spares * (reach - 1)
        lost = [outside if reach <= 2 else in_all, *(in_all // (j + 1) for j in range(1, t))]
        if all(len(bundle) - lost[j] > j * reach for j in range(t)):
            best = t
    return best


def _has_uncrossed_level(problem: Problem, bundle: Bundle, spares: int) -> bool:
    """The edges at one vertex, however many, get only as deep into the bundle as one of them can."""
    ends, copies = problem.edges[bundle[0]], set(bundle)
    degree = [len(problem.incoming[v]) + len(problem.outgoing[v]) for v in problem.vertices]
    stars = defaultdict(list)
    spoilt = spares * (1 + problem.capacity[bundle[0]])
    for e, edge in enumerate(problem.edges):
        if e in copies:
            continue
        if edge == ends and problem.rotation is None:
            spoilt += problem.capacity[e]
        else:
            centre = max((v for v in edge if v not in ends), key=degree.__getitem__, default=ends[0])
            stars[centre].append(problem.capacity[e])
    return len(bundle) > spoilt + sum(min(sum(star), 2 * max(star)) for star in stars.values())
