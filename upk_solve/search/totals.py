"""The second question under `fewest_crossings`: the least total among the drawings for one k."""

from collections.abc import Iterator
from dataclasses import replace

from upk_solve.evidence.proof import prove
from upk_solve.methods.bounds import Bounds, Refuted, check_bounds
from upk_solve.methods.run import Sharing, solvers_in
from upk_solve.search.delivery import Verified
from upk_solve.search.findings import Finding, findings
from upk_solve.search.tally import status_of
from upk_solve.search.with_evidence import Proved
from upk_solve.search.workers.worker import Holding, Preface
from upk_solve.values.graph import Graph, attained_k
from upk_solve.values.options import Options
from upk_solve.values.question import TotalQuestion
from upk_solve.values.result import Result
from upk_solve.verification.crossings import crossings_by_euler
from upk_solve.verification.drawings import check_drawing


def first_bounds(result: Result, graph: Graph, k: int) -> Bounds:
    """Some edge has as many crossings as the lower bound on k."""
    assert result.drawing is not None
    problem, drawing = graph.problem(k, **result.options.variant), result.drawing.numbered(graph.vertices)
    upper = sum(check_drawing(problem, drawing).counts) // 2
    lower = max(result.lower, crossings_by_euler(problem))
    check_bounds(lower, upper)
    return Bounds(TotalQuestion.within(problem, upper), lower, upper, drawing)


def total_findings(
    bounds: Bounds, options: Options, sharing: Sharing | None, _explain: bool, proof: bool
) -> Iterator[Finding | Holding | Preface | Proved]:
    """The leading worker's job. The lower bound rises in many small steps, so only the last is proven."""
    yield from findings(bounds, options, sharing)
    if proof and bounds.refuted:
        yield Proved(bounds.refuted.k, prove(bounds.question.at(bounds.refuted.k), options))


def with_total(result: Result, graph: Graph, finding: Finding) -> Result:
    assert result.total_crossings is not None
    lower, upper = result.total_crossings
    if isinstance(finding, Refuted):
        lower = max(lower, finding.k + 1)
        trust = {"taken_on_trust": finding.trusted} if finding.trusted else {}
        result = replace(result, details={**result.details, **trust})
    elif not isinstance(finding, Verified):
        solvers = sorted({*solvers_in(finding.values), *result.details.get("solvers", ())})
        result = replace(result, details={**result.details, **({"solvers": solvers} if solvers else {})})
    elif finding.k < upper:
        upper, k = finding.k, attained_k(finding.counts, graph.capacity)
        drawing, status = finding.drawing.renamed(graph.vertices), status_of(result.k, result.lower, k)
        result = replace(result, drawing=drawing, upper=k, status=status, method=finding.method)
    check_bounds(lower, upper)
    return replace(result, total_crossings=(lower, upper))
