from dataclasses import replace
from itertools import combinations, pairwise

import pytest

from command import graph_file
from fuzzer import near_the_boundary, reference
from samples import sampled, tournament
from upk_solve import Graph, Status, solve, verify
from upk_solve.cli import main
from upk_solve.evidence.proof import check, prove
from upk_solve.search.obstructions import obstructions
from upk_solve.values.options import Options


@pytest.mark.parametrize("outer", [False, True], ids=["plane", "outer"])
@pytest.mark.parametrize("fixed", [False, True], ids=["free", "fixed"])
@sampled(8, 25)
def test_every_obstruction_is_a_no_and_the_last_is_minimal(fixed, outer, count):
    problems = [near_the_boundary(seed, fixed_rotation=fixed, outer=outer)[0] for seed in range(count)]
    refuted = [problem for problem in problems if not reference(problem)]
    assert len(refuted) >= count // 5
    for problem in refuted:
        found = list(obstructions(problem, Options()))
        assert [each.minimal for each in found] == [False] * (len(found) - 1) + [True]
        assert not any(reference(problem.subproblem(problem.vertices, each.edges)) for each in found)
        for rest in combinations(found[-1].edges, len(found[-1].edges) - 1):
            assert reference(problem.subproblem(problem.vertices, rest))
        recipe, _ = check(problem, prove(problem, Options(), found[-1].edges), "built-in")
        assert recipe.edges_in(problem) == list(found[-1].edges)


def test_an_obstruction_stored_with_a_proof_is_verified(tmp_path):
    def outcomes(result):
        return [claim.outcome for claim in verify(result).claims]

    result = solve(tournament(6), 0, explain=True, proof=tmp_path)
    assert len(result.obstruction) < len(result.graph.edges)
    assert (outcomes(result), len(list(tmp_path.iterdir()))) == (["verified", "verified"], 3)
    # Neither the proof nor the obstruction's drawing fits the smaller set of edges.
    assert outcomes(replace(result, obstruction=result.obstruction[1:])) == ["verified", "failed", "failed"]
    assert outcomes(replace(result, k=1, status=Status.UNKNOWN)) == ["verified", "unchecked"]
    assert outcomes(replace(result, details={})) == ["unchecked", "unchecked"]
    of_the_whole = solve(tournament(6), 0, proof=tmp_path)
    assert outcomes(replace(of_the_whole, obstruction=result.obstruction)) == ["verified", "unchecked"]
    for path in tmp_path.glob("*.drat"):
        path.write_bytes(b"")
    assert outcomes(result) == ["failed", "unchecked"]


def test_explain_speaks_and_draws_in_the_users_names(tmp_path, capsys):
    knot = [(u, v) for u in ("gas", "water", "power") for v in ("Ann", "Bo", "Cy")]
    path = graph_file(tmp_path, Graph([("well", "water"), *knot, ("Cy", "drain")]))
    assert main(["solve", str(path), "-k", "0", "--explain", "-o", str(tmp_path / "why.svg")]) == 0
    out, picture = capsys.readouterr().out, (tmp_path / "why.svg").read_text()
    assert "9 edges, edge-minimal: gas -> Ann" in out
    assert "power" in picture
    assert "well" not in out + picture


def test_a_time_limit_leaves_the_smallest_so_far():
    """A finely subdivided K3,3 is refuted at once, but each of its 4,500 edges must be tried."""
    paths = [[u, *((u, v, i) for i in range(499)), v] for u in "abc" for v in "xyz"]
    result = solve(Graph(edge for path in paths for edge in pairwise(path)), 0, explain=True, time_limit=5)
    assert (result.status, result.stop, len(result.obstruction)) == ("no", "time-limit", 4500)
    assert result.details["obstruction_minimal"] is False


def test_a_yes_has_no_obstruction():
    assert solve(tournament(5), 1, explain=True).obstruction is None
