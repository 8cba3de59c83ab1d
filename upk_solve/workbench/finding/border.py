"""What is known of a property that subsets inherit, and a walk through the sets that this leaves open."""

import threading
from collections.abc import Callable, Collection, Iterable, Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

Masks = NDArray[Any]


class Border:
    """Every subset of a yes is a yes, and every superset of a no is a no. Threads may share it."""

    def __init__(self, full: int) -> None:
        self.full = full
        self.least = 0
        """Smaller sets are of no interest."""
        self.yeses, self.noes = _List(full), _List(full)

    def is_yes(self, mask: int) -> bool:
        return bool((self.yeses.masks & mask == mask).any())

    def is_no(self, mask: int) -> bool:
        return not (self.noes.masks & (self.full ^ mask)).all()

    def grown(self, mask: int) -> int:
        """A superset to which nothing can be added without taking in a known no."""
        free = self.full ^ mask
        missing = self.noes.masks & free
        while True:
            last = _singles(missing)
            if not (free := free & ~last):
                return mask
            bit = free & -free
            mask, free = mask | bit, free ^ bit
            missing = missing[missing & last == 0] & free

    def open_sets(self, kept: int, free: int, check: Callable[[], None]) -> Iterator[int]:
        """The sets that hold `kept` and any part of `free`, and are neither a known yes nor a known no.

        Each comes before its subsets, and may come again. What is learnt meanwhile counts at once.
        `check` is called at every step.
        """
        none = self.yeses.masks[:0]
        stack = [(kept, free, none, none, 0, 0)]
        while stack:
            check()
            kept, free, yeses, noes, *seen = stack.pop()
            if (top := kept | free).bit_count() < self.least:
                continue
            # Only those that can still say something here are handed down.
            yeses, yes_count = self.yeses.after(yeses, seen[0])
            yeses = yeses[yeses & kept == kept]
            noes, no_count = self.noes.after(noes, seen[1])
            noes = noes[noes & top == noes]
            beyond_yeses, short_of_noes = ~yeses & free, noes & free
            if not (beyond_yeses.all() and short_of_noes.all()):
                continue
            known = yeses, noes, yes_count, no_count
            needed, barred = _singles(beyond_yeses), _singles(short_of_noes)
            if needed or barred:
                if not needed & barred:
                    stack.append((kept | needed, free & ~(needed | barred), *known))
                continue
            if len(noes):
                choices = int(short_of_noes[np.bitwise_count(short_of_noes).argmin()])
            else:
                yield top
                if (len(self.yeses.masks), len(self.noes.masks)) != (yes_count, no_count):
                    stack.append((kept, free, *known))
                    continue
                choices = free
            if bit := choices & -choices:
                stack += (kept, free ^ bit, *known), (kept | bit, free ^ bit, *known)


def flipped(mask: int, bits: Iterable[int], stays: Callable[[int], bool]) -> int:
    """With each of these bits taken out or put in, in turn, where it `stays` what it was."""
    for bit in bits:
        if stays(mask ^ bit):
            mask ^= bit
    return mask


def _singles(masks: Masks) -> int:
    """The union of those that have one bit."""
    return int(np.bitwise_or.reduce(masks[np.bitwise_count(masks) == 1], initial=0))


class _List:
    """An array that grows by doubling."""

    def __init__(self, full: int) -> None:
        self._room: Masks = np.empty(64, np.min_scalar_type(full))
        self.masks = self._room[:0]
        self._lock = threading.Lock()

    def add(self, masks: Collection[int]) -> None:
        with self._lock:
            start, end = len(self.masks), len(self.masks) + len(masks)
            if end > len(self._room):
                self._room = np.resize(self._room, 2 * end)
            self._room[start:end] = list(masks)
            self.masks = self._room[:end]

    def after(self, some: Masks, start: int) -> tuple[Masks, int]:
        """`some`, then all from `start` on. And how many there are."""
        masks = self.masks
        return (np.concatenate((some, masks[start:])) if start < len(masks) else some), len(masks)
