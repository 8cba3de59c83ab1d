"""The lesser fields of a result, which must agree with its bounds and its drawing.

A field that is not entered here is listed as not checked, so a new one cannot slip by.
"""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import fields, replace
from functools import cached_property, partial
from itertools import pairwise
from typing import Any

from upk_solve.drawing.embedding import Embedding
from upk_solve.drawing.faces import Faces
from upk_solve.evidence.checks import Check, Outcome
from upk_solve.methods.outer.refutation import Refutation
from upk_solve.methods.outer.tester import arrange
from upk_solve.values.details import drawing_from_json, json_names
from upk_solve.values.errors import UpkError
from upk_solve.values.graph import Graph
from upk_solve.values.result import Result
from upk_solve.verification.crossings import crossing_pairs
from upk_solve.verification.drawings import check_drawing
from upk_solve.verification.geometry import Survey

_IN_THE_STATEMENTS = {"graph", "status", "k", "lower", "upper", "drawing", "obstruction", "details"}
_IN_THE_STATEMENTS |= {"details.proof", "details.lower_bound", "total_crossings", "details.total_proof"}
_OF_THE_TESTER = ("condition", "reason", "block", "witness")


class _NoDrawing(Exception):
    pass


def checks_of_fields(result: Result, graph: Graph) -> Iterator[Check]:
    """Only the list of crossings gets a line if it holds."""
    own = _Fields(result, graph)
    for name, value in _present(result).items():
        if name in _TESTS:
            statement, test = f"{name} agrees with the rest", _TESTS[name]
            try:
                holds = test(own, value)
            except _NoDrawing:
                yield Check(statement, Outcome.UNCHECKED, "no drawing is stored")
            except (UpkError, LookupError, TypeError, ValueError, AttributeError) as error:
                yield Check(
                    statement,
                    Outcome.FAILED,
                    str(error) if isinstance(error, UpkError) else "it is malformed",
                )
            else:
                if not holds:
                    yield Check(statement, Outcome.FAILED, "it does not")
                elif name == "crossings":
                    yield Check(
                        "the listed pairs are the crossings",
                        Outcome.VERIFIED,
                        "read off the coordinates again",
                    )


def fields_not_checked(result: Result) -> tuple[str, ...]:
    return tuple(name for name in _present(result) if name not in _TESTS and name not in _IN_THE_STATEMENTS)


def _present(result: Result) -> dict[str, Any]:
    values = {each.name: getattr(result, each.name) for each in fields(result)}
    values |= {f"details.{key}": value for key, value in result.details.items()}
    return {
        name: value
        for name, value in values.items()
        if value is not None and (value or name not in _MAY_BE_EMPTY)
    }


class _Fields:
    def __init__(self, result: Result, graph: Graph) -> None:
        self._result, self._graph = result, graph
        self._names = list(json_names(graph).values())

    @cached_property
    def _seen(self) -> Survey:
        result = self._result
        if result.drawing is None:
            raise _NoDrawing
        problem = self._graph.problem(result.upper or 0, **result.options.variant)
        return check_drawing(problem, result.drawing, self._graph.vertices)

    def crossings(self, listed: Any) -> bool:
        return sorted(map(sorted, listed)) == sorted(map(sorted, crossing_pairs(self._seen)))

    def circular_order(self, listed: Any) -> bool:
        problem = self._graph.problem(0)
        faces, number = (
            Faces(Embedding.of_survey(problem, self._seen)),
            {v: i for i, v in enumerate(self._names)},
        )
        walks = faces.walks(order := [number[name] for name in listed])
        is_outside = all(not problem.incoming[walk[0]] and faces.opens_outward(walk[0]) for walk in walks)
        return is_outside and len(order) == len(number) and order == [v for walk in walks for v in walk]

    def trace(self, entries: Any) -> bool:
        """Its bounds only tighten and end at those of the result, so they follow from them."""
        bounds = [(lower, -float("inf") if upper is None else -upper) for _, lower, upper in entries]
        tightens = all(a <= c and b <= d for (a, b), (c, d) in pairwise(bounds))
        return tightens and tuple(entries[-1][1:]) == (self._result.lower, self._result.upper)

    def of_the_tester(self, value: Any, key: str) -> bool:
        return bool(self._refutation.get(key) == value)

    @cached_property
    def _refutation(self) -> Mapping[str, Any]:
        """The tester takes linear time. Its finding stays in a result until the lower bound moves."""
        found = arrange(self._graph.problem(max(self._result.lower - 1, 0), **self._result.options.variant))
        return found.details(self._names) if isinstance(found, Refutation) else {}

    def obstruction_drawing(self, stored: Any) -> bool:
        problem, edges = self._graph.problem(0), self._result.obstruction or ()
        part = problem.spanned_by(edges)
        drawing = drawing_from_json(stored, self._graph)
        ample = replace(part, capacity=(sum(map(len, drawing.edges)) ** 2,) * len(edges))
        check_drawing(ample, drawing, [self._graph.vertices[v] for v in problem.ends_of(edges)])
        return True


_MAY_BE_EMPTY = {"name", "method", "trace", "statistics", "versions"}
_TESTS: dict[str, Callable[[_Fields, Any], bool]] = {
    "crossings": _Fields.crossings,
    "trace": _Fields.trace,
    "details.crossing_pairs": _Fields.crossings,
    "details.circular_order": _Fields.circular_order,
    "details.obstruction_drawing": _Fields.obstruction_drawing,
    **{f"details.{key}": partial(_Fields.of_the_tester, key=key) for key in _OF_THE_TESTER},
}
