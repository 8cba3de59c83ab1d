"""A solver stops at the first drawing that fits; this looks for one that also reads well."""

from dataclasses import replace

from upk_solve.drawing.certified import certified_drawing
from upk_solve.drawing.embedding import Embedding
from upk_solve.pictures.tidying.search import tidier_sweep
from upk_solve.values.graph import attained_k
from upk_solve.values.result import Result, Status, traced
from upk_solve.verification.crossings import crossing_pairs
from upk_solve.verification.drawings import check_drawing

_MOST_EDGES = 300
_MOST_CROSSINGS = 400


def with_tidier_drawing(result: Result, *, quick: bool) -> Result:
    graph, drawing = result.graph, result.drawing
    if graph is None or drawing is None or result.upper is None:
        return result
    if result.options.outer or not 0 < len(graph.edges) <= _MOST_EDGES:
        return result
    problem = graph.problem(result.upper, **result.options.variant)
    if result.total_crossings:
        problem = replace(problem, total=result.total_crossings[1])
    start = Embedding.of_survey(problem, check_drawing(problem, drawing, graph.vertices))
    sweep = tidier_sweep(problem, start, quick=quick) if len(start.crossings) <= _MOST_CROSSINGS else None
    if sweep is None:
        return result
    drawing, seen = certified_drawing(problem, sweep)
    result = replace(
        result,
        drawing=drawing.renamed(graph.vertices),
        crossings=None if result.crossings is None else crossing_pairs(seen),
    )
    if result.total_crossings:
        result = replace(result, total_crossings=(result.total_crossings[0], sum(seen.counts) // 2))
    if (upper := attained_k(seen.counts, graph.capacity)) != result.upper:
        result = traced(replace(result, upper=upper), result.seconds)
    if result.status is Status.BOUNDED and result.upper == result.lower:
        result = replace(result, status=Status.OPTIMAL)
        return (
            result
            if len(set(result.total_crossings or [0])) > 1
            else replace(result, message=None, stop=None)
        )
    return result
