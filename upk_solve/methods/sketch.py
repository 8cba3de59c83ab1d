"""The drawing that the input brings along."""

from collections.abc import Iterator

from upk_solve.drawing.sides import sweep_like
from upk_solve.methods.bounds import Drawn
from upk_solve.methods.method import Method, Report, Role
from upk_solve.values.features import CAPACITIES, ROTATION, SIMPLE


class FromSketch(Method):
    """Take the input's positions, where they are an upward drawing."""

    name = "sketch"
    handles = frozenset({CAPACITIES, ROTATION, SIMPLE})
    role = Role.TEST

    def slices(self) -> Iterator[Report]:
        if self.bounds.start is not None and self.bounds.upper is None:
            with self.run.timed("sketch"):
                sweep = sweep_like(self.question.base, self.bounds.start)
            yield Drawn(sweep)
