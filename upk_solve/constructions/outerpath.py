"""An upward 2-planar drawing of any outerpath (Lemma 1, Theorem 4). See `docs/internals/paper.md`.

Each fan takes a new strip of columns on the right. A run is a maximal part of a fan's path that lies on one
side of the centre, and goes beyond everything drawn so far on that side.
"""

from collections.abc import Sequence
from itertools import groupby, pairwise

from upk_solve.constructions.columns import Chain, Link, column_sweep
from upk_solve.constructions.recognition import Fan, Outerpath
from upk_solve.drawing.sweep import Sweep
from upk_solve.values.problem import Problem

_LEFT, _RIGHT = -1, 1


class OuterpathDrawing:
    def __init__(self, problem: Problem, outerpath: Outerpath) -> None:
        self._problem = problem
        self._rank = {v: i for i, v in enumerate(problem.topological_order)}
        self._heights = Chain[int]()
        self._columns = Chain[int | Link]()
        if outerpath.ear is not None:
            self._add_root(outerpath.ear)
            previous, last = outerpath.ear, None
            for fan in outerpath.fans:
                self._add_fan(previous, last, fan)
                # After a fan with no path, the centre before it is the other neighbour of the next centre.
                previous, last = fan.centre, fan.path[-1] if fan.path else previous
        for v, parent in outerpath.trees:
            if parent is None:
                self._add_root(v)
            else:
                self._heights.put_beside(parent, self._side(parent, v), v)
                self._columns.put_beside(parent, _RIGHT, v)
                self._columns.put_beside(parent, _RIGHT, Link((parent, v)))

    def sweep(self) -> Sweep:
        return column_sweep(self._problem, self._heights, self._columns)

    def _side(self, v: int, w: int) -> int:
        """+1 if `w` lies above its neighbour `v`, else -1. It also directs the triangulating edges."""
        return 1 if self._rank[w] > self._rank[v] else -1

    def _add_root(self, v: int) -> None:
        self._heights.put_at_end(1, v)
        self._columns.put_at_end(_RIGHT, v)

    def _add_edge(self, v: int, w: int, side: int = _RIGHT) -> None:
        self._columns.put_at_end(side, Link((v, w)))

    def _add_fan(self, previous: int, last: int | None, fan: Fan) -> None:
        """`previous` and `last` are the paper's c_{i-1} and u_{i-1}: the centre's neighbours drawn so far."""
        centre, path = fan
        onward = self._side(previous, centre)
        last_is_ahead = last is not None and self._side(previous, last) == onward
        last_is_between = last is not None and last_is_ahead and self._side(last, centre) == onward
        self._heights.put_beside(last if last_is_between else previous, onward, centre)

        runs = [list(run) for _, run in groupby(path, lambda v: self._side(centre, v))]
        lead = []  # The start of the path, as far as it leads from the previous centre towards this one.
        for before, v in pairwise([previous, *path]):
            if not self._side(before, v) == self._side(v, centre) == onward:
                break
            self._heights.put_beside(before, onward, v)
            lead.append(v)
        folds = bool(lead) and self._folds(lead, runs)

        if folds and runs[1:]:
            self._add_edge(lead[-1], runs[1][0])
        elif path and not lead:
            self._add_edge(previous, path[0])
        if last is not None and last_is_ahead:
            self._add_edge(last, centre)
        if folds:
            self._add_backwards(centre, [previous, *lead])
        self._add_edge(previous, centre)
        if last is not None and not last_is_ahead:
            self._add_edge(last, centre)
        if lead:
            rest = runs.pop(0)[len(lead) :]
            if not folds:
                self._add_forwards(centre, [previous, *lead])
                if rest:
                    self._add_edge(lead[-1], rest[0])
                    runs.insert(0, rest)

        for run, following in pairwise([*runs, []]):
            self._add_run(centre, run, turns_back=bool(following))
            if following:
                self._add_edge(run[-1], following[0], _LEFT)
        self._columns.put_at_end(_RIGHT, centre)

    def _folds(self, lead: list[int], runs: list[list[int]]) -> bool:
        """Does the lead go left of the backbone? Not if it ends the fan: the next centre must reach it."""
        return lead == runs[0] and len(runs) > 1

    def _add_run(self, centre: int, run: list[int], *, turns_back: bool) -> None:
        """A run that another follows turns back where it starts to lead straight towards the centre."""
        side = self._side(centre, run[0])
        turn = len(run)
        if turns_back:
            turn -= 1
            while turn and self._side(run[turn], run[turn - 1]) == side:
                turn -= 1
        for i, v in enumerate(run):
            if i in (0, turn):
                self._heights.put_at_end(side, v)
            else:
                self._heights.put_beside(run[i - 1], self._side(run[i - 1], v), v)
        if turn:
            self._add_spoke(centre, run[0])
            self._add_forwards(centre, run[:turn])
        if turns_back:
            if turn:
                self._add_edge(run[turn - 1], run[turn])
            self._add_backwards(centre, run[turn:])
            self._add_spoke(centre, run[turn])

    def _add_forwards(self, centre: int, path: Sequence[int]) -> None:
        """Columns for all of a path but its first vertex, from left to right."""
        for before, v in pairwise(path):
            self._add_edge(before, v)
            self._add_spoke(centre, v)

    def _add_backwards(self, centre: int, path: Sequence[int]) -> None:
        """Columns for all of a path but its first vertex, from right to left."""
        for v, before in pairwise(reversed(path)):
            self._add_spoke(centre, v)
            self._add_edge(before, v)

    def _add_spoke(self, centre: int, v: int) -> None:
        self._columns.put_at_end(_RIGHT, v)
        self._add_edge(v, centre)
