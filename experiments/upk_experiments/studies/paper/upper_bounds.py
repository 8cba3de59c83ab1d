"""Theorem 3 with Corollary 2, and Lemma 1 with Theorem 4."""

from collections.abc import Iterable, Iterator
from itertools import chain

from upk_experiments.studies.paper.checks import Check, Solver, bounds, each, same
from upk_solve.constructions import draw_by_bandwidth, draw_outerpath
from upk_solve.families import generate
from upk_solve.values.graph import Graph
from upk_solve.values.result import Result
from upk_solve.verification.drawings import check_drawing


def checks(solver: Solver) -> Iterator[Check]:
    yield from _theorem_3_on_g_0(solver)
    yield _within_bound(
        "Theorem 3, corrected", "the ladder's orientations", generate("orientations", graph=_g_0())
    )
    yield _within_bound(
        "Theorem 3, corrected", "random-dag-n12-m24", generate("random-dag", n=12, m=24, count=100)
    )
    yield from _corollary_2()
    yield from _outerpaths(solver)


def _g_0() -> Graph:
    return next(generate("g-ell", level=0))


def _theorem_3_on_g_0(solver: Solver) -> Iterator[Check]:
    graph = _g_0()
    drawn = draw_by_bandwidth(graph)
    degree, width = drawn.details["max_degree"], drawn.details["width"]
    # Only paths have a labelling of width 1, so width 2 is the bandwidth.
    yield same("Theorem 3", graph.name, "Δ = 3, bandwidth 2", f"Δ = {degree}, bandwidth {width}")
    printed = degree * (width - 2)
    refuted = solver.lcr_check("Theorem 3, as printed", graph, printed + 1)
    yield refuted._replace(expected=f"erratum: lcr ≤ Δ(bw − 2) = {printed} fails")
    corrected = solver.lcr_check("Theorem 3, corrected", graph, 0, degree * (width - 1))
    yield corrected._replace(expected=f"lcr ≤ Δ(bw − 1) = {degree * (width - 1)}")


def _within_bound(claim: str, instance: str, graphs: Iterable[Graph]) -> Check:
    drawn = [draw_by_bandwidth(graph) for graph in graphs]
    facts = [
        (max(_crossings(result)), result.details["max_degree"], result.details["width"]) for result in drawn
    ]
    outcomes = (most <= degree * (b - 1) <= 2 * b * (b - 1) for most, degree, b in facts)
    remark = f", at most {max(facts)[0]} on an edge"
    return each(claim, instance, "drawn within Δ(b − 1) ≤ 2b(b − 1)", outcomes, remark)


def _corollary_2() -> Iterator[Check]:
    sides = range(2, 13)
    widths = (draw_by_bandwidth(next(generate("grid", rows=k, columns=k))).details["width"] for k in sides)
    yield each(
        "Corollary 2", "k × k grids, k = 2 to 12", "a labelling of width k", map(int.__eq__, widths, sides)
    )
    grids = generate("orientations", graph=next(generate("grid", rows=3, columns=3)))
    yield _within_bound("Corollary 2", "the 3 × 3 grid's orientations", grids)
    planar = generate("random-2-tree", n=100, degree=6, count=10)
    yield _within_bound("Corollary 2", "random-2-tree-n100-degree6", planar)


def _outerpaths(solver: Solver) -> Iterator[Check]:
    small = [draw_outerpath(graph) for n in range(5, 9) for graph in generate("outerpaths", n=n)]
    fans = filter(_centres, chain(small, map(draw_outerpath, generate("random-fan", n=60, count=20))))
    instance = "all fans with 5 to 8 vertices, 20 with 60"
    yield each("Lemma 1", instance, "2-planar, no edge at c crossed", map(_is_as_in_lemma_1, fans))
    large = [draw_outerpath(graph) for graph in generate("random-outerpath", n=200, chords=0.9, count=10)]
    for instance, drawn in (
        ("all maximal outerpaths with 5 to 8 vertices", small),
        (large[0].name + " to 9", large),
    ):
        most = [max(_crossings(result)) for result in drawn]
        remark = f", {most.count(2):,} with 2 on an edge"
        yield each("Theorem 4", instance, "drawn 2-planar", (count <= 2 for count in most), remark)
    answers = solver.solve(generate("outerpaths", n=7), None)
    largest = max(answers, key=lambda result: result.lower)
    outcomes = (
        result.lower <= 2 and ((result.upper is not None and result.upper <= 2) or None) for result in answers
    )
    remark = f", the largest {bounds(largest.lower, largest.upper)}"
    yield each("Theorem 4", "all maximal outerpaths with 7 vertices", "lcr ≤ 2", outcomes, remark)
    yield solver.lcr_check("Theorem 4 is tight", next(generate("tight-outerpath")), 2, 2)


def _crossings(result: Result) -> list[int]:
    """Counted from the coordinates, under a capacity that no drawing here exceeds."""
    assert result.graph is not None
    assert result.drawing is not None
    graph = result.graph
    return list(check_drawing(graph.problem(len(graph.edges) ** 2), result.drawing, graph.vertices).counts)


def _centres(result: Result) -> list[int]:
    assert result.graph is not None
    problem = result.graph.problem(0)
    degree = [len(problem.incoming[v]) + len(problem.outgoing[v]) for v in problem.vertices]
    return [v for v in problem.vertices if degree[v] == problem.vertex_count - 1]


def _is_as_in_lemma_1(result: Result) -> bool:
    assert result.graph is not None
    (centre,) = _centres(result)
    edges = result.graph.problem(0).edges
    return all(count <= (0 if centre in edge else 2) for edge, count in zip(edges, _crossings(result)))
