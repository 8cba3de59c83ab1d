"""Cheapest routes for one more edge through a drawing."""

from collections.abc import Sequence

CROSSING = -1
_FAR = 1 << 60

Change = tuple[int, int, int, list[int], int]
"""`at, gone, born, line, vertex`: from position `at` on, `gone` edges give way to `born` edges of `line`."""


class Routes:
    """From the first change's vertex, `cost[i][gap]` reaches a gap just after change `i`.

    To cross the edge `f` costs `toll[f] + own_toll`, which is positive.
    """

    def __init__(self, changes: list[Change], toll: Sequence[int], own_toll: int) -> None:
        self._changes, self._toll, self._own_toll = changes, toll, own_toll
        self.cost: list[list[int]] = []
        cost: list[int] = []
        for at, gone, born, line, vertex in changes:
            if vertex == CROSSING:
                # It closes one gap and opens one, and the way past both edges costs what it did.
                cost = cost.copy()
                from_left, from_right = cost[at] + toll[line[at]], cost[at + 2] + toll[line[at + 1]]
                cost[at + 1] = own_toll + (from_left if from_left < from_right else from_right)
                self.cost.append(cost)
                continue
            rightward, leftward = at, at + born
            if not cost:
                cost = [_FAR] * at + [0] * (born + 1) + [_FAR] * (len(line) - at - born)
                rightward, leftward = leftward, rightward
            elif born:
                cost = cost[: at + 1] + [_FAR] * (born - 1) + cost[at + gone :]
            else:
                cost = [*cost[:at], min(cost[at], cost[at + gone]), *cost[at + gone + 1 :]]
            # Only the new gaps can open a cheaper way sideways.
            i = rightward
            while i < len(line) and (further := cost[i] + toll[line[i]] + own_toll) < cost[i + 1]:
                i += 1
                cost[i] = further
            i = leftward
            while i and (further := cost[i] + toll[line[i - 1]] + own_toll) < cost[i - 1]:
                i -= 1
                cost[i] = further
            self.cost.append(cost)

    def sides(self, last: int, gap: int) -> list[tuple[int, bool]]:
        """The vertices on the cheapest route to a gap, each with whether the route passes left of it."""
        passed = []
        for i in range(last, 0, -1):
            at, gone, born, line, vertex = self._changes[i]
            cost, before = self.cost[i], self.cost[i - 1]
            while True:
                if on_the_left := gap <= at and before[gap] == cost[gap]:
                    break
                if gap >= at + born and before[gap - born + gone] == cost[gap]:
                    gap += gone - born
                    break
                from_left = gap and cost[gap - 1] + self._toll[line[gap - 1]] + self._own_toll == cost[gap]
                gap += -1 if from_left else 1
            if vertex != CROSSING:
                passed.append((vertex, on_the_left))
        return passed
