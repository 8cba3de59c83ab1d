"""The heuristic's state: a drawing of which a range of heights can be drawn anew."""

from array import array

from upk_solve.drawing.sweep import BORDER, Cross, Place, Sweep, SweepLine, vertical_order
from upk_solve.drawing.taut import sort_by_crossing
from upk_solve.values.problem import Problem

LEFT, RIGHT = -1, 2**30


class EditableDrawing:
    """`side[v][e]` is `LEFT` or `RIGHT` for an edge that passes `v`, and between the two if it ends there.

    Just below `v` the pairs `swaps[v]` cross. Above it `line[v]` holds the edges from left to right, with its
    own, `outgoing[v]`, from position `start[v]` on.
    """

    def __init__(self, problem: Problem, start: Sweep | None = None) -> None:
        self.problem = problem
        self.order = _sources_late(problem) if start is None else vertical_order(start)
        self.side = [array("i", [RIGHT]) * len(problem.edges) for _ in problem.vertices]
        self.outgoing: list[list[int]] = []
        for v in problem.vertices:
            incoming, outgoing = problem.fans(v)
            self.outgoing.append(outgoing)
            for slot, e in enumerate(incoming):
                self.side[v][e] = 0 if problem.rotation is None else slot
        self.swaps: list[list[tuple[int, int]]] = [[] for _ in problem.vertices]
        self.line: list[list[int]] = [[] for _ in problem.vertices]
        self.start = [0] * problem.vertex_count
        self.crossings = [0] * len(problem.edges)
        if start is None:
            self._choose_first_sides()
        else:
            self._take_sides(start)
        for v in problem.vertices:
            self.comb(v)
        self.redraw(0, problem.vertex_count)

    def sweep(self) -> Sweep:
        events: Sweep = []
        for v in self.order:
            events += map(Cross._make, self.swaps[v])
            after = self.line[v][self.start[v] - 1] if self.start[v] else BORDER
            events.append(Place(v, tuple(self.outgoing[v]), after))
        return events

    def line_below(self, height: int) -> list[int]:
        return self.line[self.order[height - 1]] if height else []

    def comb(self, v: int) -> None:
        """Lets the edges leave `v` in the order in which the first vertex between them wants them."""
        if self.problem.rotation is None and len(self.outgoing[v]) > 1:
            order, side, edges = self.order, self.side, self.problem.edges
            above = order.index(v) + 1
            self.outgoing[v].sort(
                key=lambda e: [side[w][e] for w in order[above : order.index(edges[e][1], above) + 1]]
            )

    def redraw(self, low: int, high: int) -> None:
        """Catches up with changes at the heights from `low` to `high`, as `taut_sweep` would draw them."""
        line, crossings = self.line_below(low), self.crossings
        for height, v in enumerate(self.order[low:], low):
            for e, f in self.swaps[v]:
                crossings[e] -= 1
                crossings[f] -= 1
            line = line.copy()
            sides = list(map(self.side[v].__getitem__, line))
            self.swaps[v] = [] if sides == sorted(sides) else sort_by_crossing(line, sides)
            for e, f in self.swaps[v]:
                crossings[e] += 1
                crossings[f] += 1
            self.start[v] = start = sides.count(LEFT)
            line[start : start + len(self.problem.incoming[v])] = self.outgoing[v]
            if height >= high and line == self.line[v]:
                return
            self.line[v] = line

    def _take_sides(self, sweep: Sweep) -> None:
        line = SweepLine(self.problem)
        for event in sweep:
            incoming = line.advance(event)
            if isinstance(event, Place):
                side, e = self.side[event.vertex], event.after
                while e != BORDER:
                    side[e], e = LEFT, line.left_of[e]
                for slot, e in enumerate(incoming if self.problem.rotation else ()):
                    side[e] = slot
                self.outgoing[event.vertex] = list(event.outgoing)

    def _choose_first_sides(self) -> None:
        """A vertex goes where its middle incoming edge is; a source beside a future neighbour."""
        problem = self.problem
        height = {v: y for y, v in enumerate(self.order)}
        line: list[int] = []
        for v in self.order:
            outgoing = self.outgoing[v]
            heads = {v} if problem.incoming[v] else {problem.edges[e][1] for e in outgoing}
            near = [i for i, e in enumerate(line) if problem.edges[e][1] in heads]
            middle = near[len(near) // 2] if near else len(line)
            left, right = (
                [e for e in part if problem.edges[e][1] != v] for part in (line[:middle], line[middle:])
            )
            if problem.rotation is None:
                outgoing.sort(key=lambda e: height[problem.edges[e][1]])
            for e in left:
                self.side[v][e] = LEFT
            line = left + outgoing + right


def _sources_late(problem: Problem) -> list[int]:
    """A topological order in which each source comes just before the first vertex that needs it."""
    order: dict[int, None] = {}
    for v in problem.topological_order:
        if problem.incoming[v] or not problem.outgoing[v]:
            order.update(dict.fromkeys([*(problem.edges[e][0] for e in problem.incoming[v]), v]))
    return list(order)
