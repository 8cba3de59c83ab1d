"""The worker's job when evidence is wanted: after each refutation, its obstruction and its proof."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from typing import TypeVar

from upk_solve.evidence.proof import Proof, prove
from upk_solve.evidence.split_proof import split_proof
from upk_solve.methods.bounds import Bounds, Refuted
from upk_solve.methods.planarity import nonplanar_part, uncrossable_part_is_planar
from upk_solve.methods.run import Sharing
from upk_solve.search.batches import in_order
from upk_solve.search.findings import Finding, findings
from upk_solve.search.obstructions import Obstructed, obstructed, obstructions
from upk_solve.search.workers.supervisor import Job
from upk_solve.search.workers.worker import Holding, Preface
from upk_solve.values.errors import LimitExceeded
from upk_solve.values.options import Options
from upk_solve.values.problem import Problem
from upk_solve.verification.certificates import MOST_EDGES_PROVEN_WHOLE, Certificate, Subgraph

S = TypeVar("S")
T = TypeVar("T")
_EDGES_EASILY_PROVEN = 100


@dataclass(frozen=True)
class Proved:
    k: int
    proof: Proof


def findings_with_evidence(
    bounds: Bounds, options: Options, sharing: Sharing | None, explain: bool, proof: bool
) -> Iterator[Finding | Holding | Preface | Proved | Obstructed]:
    """A limit may come at any time, so each bound gets evidence at once. Only the last gets a minimal one."""
    last, obstacle = None, None
    for finding in findings(bounds, options, sharing):
        is_final = not (explain or proof or bounds.is_open or isinstance(finding, Preface | Holding))
        yield Preface(finding) if is_final else finding
        if not (isinstance(finding, Refuted) and (explain or proof)):
            continue
        problem = bounds.question.at(finding.k)
        if (last := _with_part(problem, finding)) is not finding:
            yield last
        edges, obstacle = last.certificate.edges(), None
        if explain:
            yield obstructed(problem, edges or range(len(problem.edges)), options, last.k, minimal=False)
        try:
            if proof and not last.certificate.is_proof:
                mapper = partial(_on_cores, sharing.workers if sharing else 1)
                joined = sharing and split_proof(problem, options, edges, sharing.folder, mapper)
                yield Proved(last.k, joined or prove(problem, options, edges))
        except LimitExceeded as error:
            obstacle = error
    if last is not None and (explain or obstacle) and not last.certificate.is_proof:
        for found in obstructions(problem, options, edges, last.k):
            if explain:
                yield found
            if proof and (found.minimal or (not explain and len(found.edges) <= _EDGES_EASILY_PROVEN)):
                yield Proved(last.k, prove(problem, options, found.edges))
                return
    if obstacle:
        raise obstacle


def _on_cores(cores: int, function: Callable[[S], T], items: list[S]) -> Iterator[T]:
    def in_a_worker(item: S) -> T:
        (value,) = Job[T](_calling, function, item)
        return value

    return in_order(in_a_worker if cores > 1 else function, items, cores)


def _calling(function: Callable[[S], T], item: S) -> Iterator[T]:
    yield function(item)


def _with_part(problem: Problem, refuted: Refuted) -> Refuted:
    """The formula of a large graph is too large to prove even that it is not planar."""
    is_large = type(refuted.certificate) is Certificate and len(problem.edges) > MOST_EDGES_PROVEN_WHOLE
    if is_large and not uncrossable_part_is_planar(problem):
        return replace(refuted, certificate=Subgraph(nonplanar_part(problem)))
    return refuted
