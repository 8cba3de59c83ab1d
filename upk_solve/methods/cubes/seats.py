"""Who works on which cube. A seat is a lock, so it ends with its process. It only saves work."""

import random
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from upk_solve.methods.cubes.log import Cube, name_of


class Seat:
    def __init__(self, folder: Path, seats_a_cube: int) -> None:
        self._folder, self._seats = folder / "seats", seats_a_cube
        self._lock: Any = None
        self.cube: Cube | None = None

    def take_one_of(self, cubes: Sequence[Cube]) -> None:
        """One with the fewest workers, and of those the nearest to the last. None if all are full."""
        from filelock import FileLock, Timeout

        last = set(self.cube or ())
        self.leave()
        nearest = sorted(cubes, key=lambda cube: -len(last.intersection(cube)))
        for number in range(self._seats):
            for cube in nearest:
                lock = FileLock(self._folder / f"{name_of(cube)}-{number}", fallback_to_soft=False)
                try:
                    lock.acquire(blocking=False)
                except Timeout:
                    continue
                except (OSError, NotImplementedError):  # Without locks, chance keeps the workers apart.
                    cube = random.choice(cubes)
                self._lock, self.cube = lock, cube
                return

    def leave(self) -> None:
        if self._lock is not None:
            self._lock.release()
        self._lock = self.cube = None
