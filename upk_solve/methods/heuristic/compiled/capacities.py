"""Capacities that tighten step by step."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from upk_solve.methods.heuristic.compiled.dag import Array

_AMPLE = 2**31  # More crossings than any edge gets here; users' capacities may not fit into a word.


@dataclass(frozen=True)
class Capacities:
    """At `k`, edge `e` may be crossed `own[e] + k * step[e] // unit` times. `goal` is the last."""

    own: Array
    step: Array
    unit: int = 1
    goal: int = 0

    @staticmethod
    def of_k(own: Sequence[int], per_k: Sequence[int]) -> "Capacities":
        """Each k adds `per_k` to the capacities `own`."""
        return Capacities(_clipped(own), _clipped(per_k))

    @staticmethod
    def towards(capacity: Sequence[int]) -> "Capacities":
        """The goal gives these capacities, and a k adds one crossing to the median edge."""
        clipped = _clipped(capacity)
        if not clipped.any():
            return Capacities(clipped, clipped + 1)
        unit = int(np.median(clipped[clipped > 0]))
        return Capacities(0 * clipped, clipped, unit, goal=unit)

    def at(self, k: int) -> Array:
        capacity: Array = self.own + np.minimum(k * self.step // self.unit, _AMPLE)
        return capacity

    def least_k(self, load: Array) -> Array:
        """The least k that allows each edge its load, or 0 if k does not matter to it."""
        excess = np.maximum(load - self.own, 0) * (self.step > 0)
        least: Array = -(-excess * self.unit // np.maximum(self.step, 1))
        return least

    def overflow(self, load: Array) -> int:
        """The crossings that no k allows."""
        return int(np.maximum(load - self.own, 0)[self.step == 0].sum())


def _clipped(values: Sequence[int]) -> Array:
    return np.array([min(value, _AMPLE) for value in values], np.int64)
