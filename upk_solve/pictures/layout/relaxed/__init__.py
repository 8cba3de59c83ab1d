"""The layout of large drawings: edges are spans pulled taut, and the vertices move to straighten them.

Importing this imports Numba.
"""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator, Sequence

from upk_solve.pictures.curves import Layout
from upk_solve.pictures.layout.components import Component, components, packed
from upk_solve.pictures.layout.relaxed.planarization import planarization_of
from upk_solve.pictures.layout.relaxed.relaxation import Relaxation
from upk_solve.pictures.layout.relaxed.rounding import rounded
from upk_solve.pictures.shapes import Shape, box
from upk_solve.pictures.subject import Subject

_WORK = 3_000_000  # In units of `Relaxation.cost`.
_LEAST_ROUNDS, _MOST_ROUNDS = 20, 600
_ROUNDS_PER_EDGE = 10
_DEPTHS = (5.0, 1.0, 0.0)


def relaxed_layouts(
    subject: Subject, shapes: Sequence[Shape], report: Callable[[float], None]
) -> Iterator[Layout]:
    """One layout, with its corners less and less rounded. `report` hears the share of the work done."""
    parts = list(components(subject.problem, subject.seen.arrays()))
    # A relaxation costs some milliseconds however small it is, and there may be thousands of small parts.
    alike: dict[Hashable, list[Component]] = defaultdict(list)
    for part in parts:
        if part.edges:
            alike[_form(part)].append(part)
    relaxations = [_relaxation_for(group, shapes) for group in alike.values()]
    _relax(relaxations, report)
    layouts = {form: relaxation.layout() for form, relaxation in zip(alike, relaxations)}
    lone_vertex = Layout([(0.0, 0.0)], [])
    centres, routes = packed([(part, layouts.get(_form(part), lone_vertex)) for part in parts], shapes)
    ends = [(shapes[tail], shapes[head]) for tail, head in subject.problem.edges]
    for depth in _DEPTHS:
        yield Layout(centres, [rounded(route, *own, depth) for route, own in zip(routes, ends)])


def _form(part: Component) -> Hashable:
    return tuple(part.problem.edges), part.seen.pairs.tobytes(), part.seen.around.tobytes()


def _relaxation_for(alike: Sequence[Component], shapes: Sequence[Shape]) -> Relaxation:
    """With room in each place for the largest vertex that stands there."""
    widest = [
        box(max(shapes[v].half_width for v in twins), max(shapes[v].half_height for v in twins))
        for twins in zip(*(part.vertices for part in alike))
    ]
    return Relaxation(planarization_of(alike[0].problem, alike[0].seen), widest)


def _relax(relaxations: Sequence[Relaxation], report: Callable[[float], None]) -> None:
    costs = [relaxation.cost for relaxation in relaxations]
    spent, total = 0, sum(costs)
    for relaxation, cost in zip(relaxations, costs):
        rounds = max(
            _LEAST_ROUNDS, min(_MOST_ROUNDS, _WORK // total, _ROUNDS_PER_EDGE * len(relaxation.edges))
        )
        for number in range(rounds):
            report((spent + cost * number / rounds) / total)
            relaxation.advance(number, rounds)
        spent += cost
