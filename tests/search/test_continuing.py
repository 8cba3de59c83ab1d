from dataclasses import replace

import pytest

import upk_solve
from drawn import mixed_graph, tangled
from samples import random_graph, sampled, tournament
from upk_solve import Drawing, InputError
from upk_solve.cli import main
from upk_solve.drawing.certified import certified_drawing
from upk_solve.drawing.sides import sweep_like
from upk_solve.kernel import kernel_of
from upk_solve.methods.heuristic.plain.editable import EditableDrawing
from upk_solve.search.answering import answer
from upk_solve.values.options import Options
from upk_solve.verification.drawings import check_drawing


@sampled(20, 300)
@pytest.mark.parametrize("fixed", [False, True], ids=["free", "fixed"])
def test_the_heuristic_starts_with_no_more_crossings_than_the_stored_drawing(count, fixed):
    for seed in range(count):
        graph = mixed_graph(seed)
        problem, drawing = graph.problem(10**6, fixed_rotation=fixed), tangled(graph, seed).drawing
        stored = check_drawing(problem, drawing, graph.vertices).counts
        kernel = kernel_of(problem, {"trees", "through-vertices"})
        start = EditableDrawing(kernel.problem, kernel.shrink(sweep_like(problem, drawing)))
        certified_drawing(replace(problem, capacity=tuple(stored)), sweep_like(problem, drawing))
        assert sum(certified_drawing(problem, kernel.lift(start.sweep()))[1].counts) <= sum(stored)


def test_a_lower_bound_is_taken_over_with_its_proof(tmp_path, capsys):
    no = upk_solve.solve(tournament(7), 1, proof=tmp_path / "proofs")
    upk_solve.save(no, tmp_path / "no.json")
    assert main(["lcr", "--from", str(tmp_path / "no.json"), "-o", str(tmp_path / "more.json")]) == 0
    assert "the lower bound is taken over" in capsys.readouterr().out
    [result] = upk_solve.load(tmp_path / "more.json")
    assert (result.status, result.upper, result.trace[0][1:]) == ("optimal", 2, (2, None))
    assert upk_solve.verify(result).verified


def test_a_better_lower_bound_leaves_the_old_evidence_behind(tmp_path):
    result = upk_solve.lcr(upk_solve.solve(tournament(7), 0, explain=True, proof=tmp_path))
    assert (result.lower, result.obstruction) == (2, None)
    assert {"proof", "lower_taken_over"}.isdisjoint(result.details)


def test_a_bound_without_the_proof_that_is_asked_for_is_found_again(tmp_path):
    assert upk_solve.verify(upk_solve.lcr(upk_solve.lcr(tournament(7)), proof=tmp_path)).verified


def test_no_limit_is_so_short_that_the_bounds_get_worse():
    start = replace(upk_solve.solve(tournament(12), 20), lower=3)
    result = upk_solve.lcr(start, time_limit=0.001)
    assert result.lower >= 3
    assert result.upper <= start.upper
    assert upk_solve.verify(result)


def test_a_false_drawing_is_not_taken_over():
    start = upk_solve.solve(tournament(7), 3)
    flat = Drawing(dict.fromkeys(start.drawing.vertices, (0, 0)), start.drawing.edges)
    for forged in (replace(start, drawing=flat), replace(start, upper=1)):
        result = answer(start.graph, None, Options(), start=forged)
        assert (result.status, result.stop, result.upper) == ("error", "failed-check", None)


def test_the_bounds_of_another_question_are_not_taken_over():
    fixed = upk_solve.lcr(random_graph(3, 6, 10), fixed_rotation=True)
    assert upk_solve.lcr(fixed).options.fixed_rotation
    for graph, options in ((fixed.graph, Options()), (random_graph(4, 6, 10), fixed.options)):
        assert "another question" in answer(graph, None, options, start=fixed).message
    with pytest.raises(InputError, match="another question"):
        upk_solve.lcr(fixed, capacity={fixed.graph.edges[0]: 5})


def test_lcr_takes_graphs_or_results(capsys):
    assert (main(["lcr"]), main(["lcr", "a.txt", "--from", "b.json"])) == (2, 2)
    assert capsys.readouterr().err.count("give INPUT or --from RESULT") == 2
