"""Methods take turns by effort, so these tests count and do not time."""

import pytest

from samples import tournament
from upk_solve.answering.tally import cut_short, with_finding
from upk_solve.model import Context, constraints
from upk_solve.search import momentum, strategy
from upk_solve.search.exact import Attempt, by_encoding
from upk_solve.search.findings import findings
from upk_solve.search.question import Drawn, Question, Refuted
from upk_solve.search.run import Run, at_most, finish
from upk_solve.values.errors import LimitExceeded
from upk_solve.values.options import Options
from upk_solve.values.result import Result, Status


@pytest.mark.parametrize(("n", "drawn"), [(4, True), (5, False)])
def test_an_answer_does_not_wait_for_another_turn(n, drawn):
    verdict = finish(at_most(1, by_encoding("turning", tournament(n).problem(0), Run(Options()))))
    assert (verdict.sweep is not None) == drawn


def test_the_next_question_pays_for_an_answer():
    attempt = Attempt("parity", tournament(7).problem(5), Context(), Run(Options()))
    assert list(attempt.solve()) == []
    [owed] = attempt.solve()
    assert owed > 1


def test_lcr_ends_with_its_bounds_where_the_model_is_too_large(monkeypatch):
    monkeypatch.setattr(constraints, "MAX_CONSTRAINTS", 10)
    monkeypatch.setattr(momentum, "_EFFORT_IN_VAIN", 500)
    graph, options, news = tournament(8), Options(rules="planarity,heuristic"), []
    with pytest.raises(LimitExceeded, match="the limit is 10") as refusal:
        news.extend(findings(Question.about(graph, options), None, options))
    result = Result(name="", graph=graph, status=Status.BOUNDED)
    for finding in news:
        result = with_finding(result, graph, finding) if isinstance(finding, Drawn | Refuted) else result
    result = cut_short(result, refusal.value)
    assert (result.status, result.stop, result.lower) == ("bounded", "size-limit", 1)
    assert result.drawing is not None


def test_a_kernel_that_was_hard_gets_the_costly_rules_at_once_at_the_next_k(monkeypatch):
    started = []

    def never_plainly(name, problem, run):
        started.append("symmetries" in run.rules)
        while not started[-1]:
            yield 1000
        return (yield from by_encoding(name, problem, run))

    monkeypatch.setattr(strategy, "by_encoding", never_plainly)
    run = Run(Options(rules="-heuristic"))
    drawn = [finish(strategy.decision(tournament(7).problem(k), run)).sweep is not None for k in (1, 2)]
    assert (drawn, started) == ([False, True], [False, True, True])
