"""The search for counting bounds: which hubs, and how many leaves. Importing this imports SciPy."""

from collections.abc import Generator, Sequence
from copy import copy
from itertools import count
from random import Random

import numpy as np

from upk_solve.methods.counting import Counting
from upk_solve.methods.counting.congestion import Array, Network, Stars
from upk_solve.methods.regions import Core
from upk_solve.values.problem import Problem

_NEW_HUBS, _FEWEST_HUBS, _FEW_LEAVES = 3, 3, 12
_SHARE, _POLISHING_SHARE = 0.1, 0.025
_FIRST_ROUNDS, _ROUNDS_PER_HUB, _POLISHING_ROUNDS = 20, 5, 50
_NEAR, _FRESH_EVERY = 0.25, 3
_WORK_PER_EFFORT, _EFFORT_PER_ROUND = 900, 4

Pause = tuple[int, Stars | None]


def routings(
    problem: Problem, per_k: Sequence[int], seed: int, parameters: Counting.Parameters
) -> Generator[Pause, None, None]:
    """Yields the effort since the last pause, and at times stars that are worth a look.

    It ends only where there are no three hubs.
    """
    core, rng, most_hubs = Core(problem), np.random.default_rng(seed), parameters.hubs
    best: Stars | None = None
    for attempt, centre in zip(count(), core.centres(Random(seed), bias=3)):
        if best is None or not attempt % _FRESH_EVERY:
            edges, distance = core.ball(centre, parameters.edges)
            network = Network(problem, per_k, edges)
            far = np.array([distance[v] for v in network.vertices.tolist()])
            hubs = _by_merit(network, far if attempt else None, rng)[: min(most_hubs, network.size // 2)]
            yield 1 + len(edges) // 30, None
        else:
            network, hubs = best.network, _with_more(best.network, best.hubs, rng)
        if len(hubs) >= _FEWEST_HUBS:
            leaves = min(_leaf_count(network.degree[hubs], best, attempt, rng), parameters.most_leaves)
            stars = yield from _with_best_hubs(Stars(network, hubs, rng), leaves)
            if best is None or _is_near(stars, best):
                stars = yield from _polished(stars, leaves)
            if best is None or stars.refutes_below > best.refutes_below:
                yield 1, (best := stars)


def _by_merit(network: Network, distance: Array | None, rng: np.random.Generator) -> Array:
    """All vertices: first those of the highest degree, or of a high degree near the centre."""
    merit = network.degree * (1.0 if distance is None else 0.7**distance * (1 + rng.random(network.size)))
    return np.argsort(-merit, kind="stable")


def _with_more(network: Network, hubs: Array, rng: np.random.Generator) -> Array:
    merit = network.degree * rng.exponential(size=network.size) ** (-1 / 3)
    merit[hubs] = 0
    return np.concatenate((hubs, np.argsort(-merit)[: min(_NEW_HUBS, network.size // 2 - len(hubs))]))


def _leaf_count(degrees: Array, best: Stars | None, attempt: int, rng: np.random.Generator) -> int:
    """Few leaves can have paths of their own. Many can be spread more finely."""
    degree = np.sort(degrees)[-_FEWEST_HUBS]
    if best is not None and rng.random() < 0.4:
        count = len(best.leaves) * 2 ** rng.uniform(-0.3, 1)
    else:
        count = degree * (1.3, 12, 3)[attempt] if attempt < 3 else degree * 2 ** rng.uniform(-0.5, 4.5)
    return max(int(count), 4)


def _with_best_hubs(stars: Stars, leaves: int) -> Generator[Pause, None, Stars]:
    states, rounds = [], _FIRST_ROUNDS
    while len(stars.hubs) >= _FEWEST_HUBS:
        work = sum(stars.renew(_SHARE, leaves) for _ in range(rounds))
        states.append(copy(stars))
        yield _effort(work, rounds), states[-1]
        stars.drop_dearest_hub()
        rounds = _ROUNDS_PER_HUB
    return max(states, key=lambda state: state.refutes_below)


def _polished(stars: Stars, leaves: int) -> Generator[Pause, None, Stars]:
    best = copy(stars)
    for _ in range(_POLISHING_ROUNDS):
        yield _effort(stars.renew(_POLISHING_SHARE, leaves), 1), None
        best = copy(stars) if stars.refutes_below > best.refutes_below else best
    stars = copy(best)
    while len(stars.leaves) > _FEWEST_HUBS and (len(stars.leaves) < _FEW_LEAVES or _is_near(stars, best)):
        stars.drop_leaves(1 + len(stars.leaves) // 150)
        best = copy(stars) if stars.refutes_below > best.refutes_below else best
        yield _EFFORT_PER_ROUND // 2, None
    return best


def _is_near(stars: Stars, best: Stars) -> bool:
    return stars.refutes_below > best.refutes_below - _NEAR * abs(best.refutes_below)


def _effort(work: int, rounds: int) -> int:
    return work // _WORK_PER_EFFORT + rounds * _EFFORT_PER_ROUND
