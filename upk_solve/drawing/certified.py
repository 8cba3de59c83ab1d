"""The only way from a sweep to a drawing that users see: through the verifier."""

from typing import TYPE_CHECKING, Any

from upk_solve.drawing.coordinates import coordinates
from upk_solve.drawing.sweep import Sweep
from upk_solve.runtime.versions import versions
from upk_solve.values.collector import collector_paused
from upk_solve.values.errors import InternalError, InvalidDrawing
from upk_solve.values.graph import Graph, attained_k
from upk_solve.values.options import Options
from upk_solve.values.problem import Problem
from upk_solve.values.result import Drawing, Result, Status
from upk_solve.verification.drawings import check_drawing
from upk_solve.verification.geometry import Survey

if TYPE_CHECKING:
    from upk_solve.drawing.packed import PackedSweep

LARGE_SWEEP = 50_000
"""From so many events and edges on, compiled code repays the time that it takes to load.

The two ways give different coordinates, so the choice must not depend on what is loaded already.
"""


@collector_paused()
def certified_drawing(problem: Problem, sweep: "Sweep | PackedSweep") -> tuple[Drawing, Survey]:
    if isinstance(sweep, list) and len(sweep) + len(problem.edges) < LARGE_SWEEP:
        drawing = coordinates(problem, sweep)
    else:
        from upk_solve.drawing.packed import packed
        from upk_solve.drawing.packed_coordinates import packed_coordinates

        drawing = packed_coordinates(problem, packed(sweep) if isinstance(sweep, list) else sweep)
    try:
        return drawing, check_drawing(problem, drawing)
    except InvalidDrawing as error:
        raise InternalError(f"a drawing failed the verifier: {error}") from error


def certified_result(
    graph: Graph, sweep: Sweep, k: int, *, method: str, options: Options | None = None, **fields: Any
) -> Result:
    """The yes that a sweep of `graph` proves for `k`. `fields` are further fields of the result."""
    options = options or Options()
    problem = graph.problem(k, **options.variant)
    drawing, seen = certified_drawing(problem, sweep)
    return Result(
        name=graph.name,
        graph=graph,
        status=Status.YES,
        k=k,
        upper=attained_k(seen.counts, graph.capacity),
        drawing=drawing.renamed(graph.vertices),
        method=method,
        options=options,
        versions=versions(),
        **fields,
    )
