"""Making a drawing simple, under a free rotation.

Where two edges have two points in common, they exchange their pieces between those. That removes a crossing,
so it ends. It may leave one of the two with more crossings than before.
"""

from upk_solve.drawing.sweep import BORDER, Cross, Place, Sweep
from upk_solve.values.problem import Problem


def simplified(problem: Problem, sweep: Sweep) -> Sweep:
    courses = _Courses(problem, sweep)
    waiting = set(range(len(problem.edges)))
    while waiting:
        waiting |= courses.remove_a_lens(waiting.pop())
    return courses.sweep()


class _Courses:
    """Each mention of an edge in the sweep has a number. `course[e]` lists those of `e`, lowest first."""

    def __init__(self, problem: Problem, sweep: Sweep) -> None:
        self._problem, self._events = problem, sweep
        self._edge: list[int] = []
        self._opposite: dict[int, int] = {}
        """For each mention in a crossing that is still there, that of the other edge."""
        for event in sweep:
            if isinstance(event, Cross):
                self._opposite |= {len(self._edge): len(self._edge) + 1, len(self._edge) + 1: len(self._edge)}
            self._edge += event if isinstance(event, Cross) else (event.after, *event.outgoing)
        self._course: list[list[int]] = [[] for _ in problem.edges]
        for mention, e in enumerate(self._edge):
            if e != BORDER:
                self._course[e].append(mention)

    def remove_a_lens(self, e: int) -> set[int]:
        """Returns the two edges of the lens, if `e` has one. Any new lens has one of them."""
        edges, met = self._problem.edges, dict[int, int]()
        for mention in filter(self._opposite.__contains__, self._course[e]):
            if (f := self._edge[self._opposite[mention]]) in met or edges[e][0] == edges[f][0]:
                return self._exchange(e, f, met.get(f), mention)
            met[f] = mention
        last = next((f for f in met if edges[e][1] == edges[f][1]), None)
        return set() if last is None else self._exchange(e, last, met[last], None)

    def sweep(self) -> Sweep:
        events: Sweep = []
        at, edge = 0, self._edge
        for event in self._events:
            if isinstance(event, Cross):
                events += [Cross(edge[at], edge[at + 1])] * (at in self._opposite)
                at += 2
            else:
                first, at = at, at + 1 + len(event.outgoing)
                events.append(Place(event.vertex, tuple(edge[first + 1 : at]), edge[first]))
        return events

    def _exchange(self, e: int, f: int, low: int | None, high: int | None) -> set[int]:
        """The lens lies between these mentions of `e`. None stands for a common end."""
        ends = {e: (low, high), f: tuple(None if x is None else self._opposite.pop(x) for x in (low, high))}
        cuts = {}
        for g, (bottom, top) in ends.items():
            course = self._course[g]
            i, j = (
                -1 if bottom is None else course.index(bottom),
                len(course) if top is None else course.index(top),
            )
            cuts[g] = course[: max(i, 0)], course[i + 1 : j], course[j + 1 :]
        for mention in ends[f]:
            if mention is not None:
                del self._opposite[mention]
        for g, other in (e, f), (f, e):
            self._course[g] = cuts[g][0] + cuts[other][1] + cuts[g][2]
            for mention in cuts[other][1]:
                self._edge[mention] = g
        return {e, f}
