import json
import shutil
from dataclasses import replace
from pathlib import Path

import pytest

import upk_solve
from fuzzer import near_the_boundary, reference
from samples import random_graph, sampled, tournament
from upk_solve import Graph, lcr, solve, verify
from upk_solve.backends import BACKENDS
from upk_solve.backends.sat import solver_names
from upk_solve.cli import main
from upk_solve.evidence.proof import check, prove
from upk_solve.families.classic import hypercube
from upk_solve.values.errors import InternalError, InvalidProof
from upk_solve.values.options import Options
from upk_solve.values.rules import COSTLY_RULES

RELEASED = Path(__file__).parent / "format-1"


@pytest.fixture
def proven(tmp_path):
    """T7 with a tail, a subdivided edge and a second component, so that the kernel has steps to replay."""
    edges = [*tournament(7).edges, (6, "tail"), (0, "via"), ("via", 6), ("x", "y")]
    return solve(Graph(edges, name="a/b"), 1, proof=tmp_path / "proofs")


def file_of(result, suffix):
    return Path(result.details["proof"]["folder"], result.details["proof"]["stem"] + suffix)


def test_a_proof_verifies(proven):
    assert proven.status == "no"
    assert verify(proven).verified
    assert json.loads(file_of(proven, ".recipe").read_text())["kernel"] == [
        "trees",
        "through-vertices",
        "bottom-up",
    ]


@pytest.mark.parametrize("rules", ["all", "none"])
@pytest.mark.parametrize("outer", [False, True], ids=["plane", "outer"])
@sampled(10, 40)
def test_every_no_has_a_proof_and_no_yes_has(rules, outer, count):
    checked = 0
    for seed in range(count):
        for problem in near_the_boundary(seed, outer=outer):
            if reference(problem):
                with pytest.raises(InternalError):
                    prove(problem, Options(rules=rules))
            else:
                check(problem, prove(problem, Options(rules=rules)))
                checked += 1
    assert checked > count * 3 // 8


def test_lazily_added_clauses_are_part_of_the_proof():
    seeds = range(72, 400)  # The first that needs a lemma with one version of the solver.
    problems = (p for seed in seeds for p in near_the_boundary(seed, large=True) if not reference(p))
    proofs = ((problem, prove(problem, Options(rules="none"))) for problem in problems)
    problem, proof = next(pair for pair in proofs if json.loads(pair[1].recipe)["lemmas"])
    check(problem, proof)
    for lemmas in ([], [[[0, 0]]], [[[0, 1, 99, 0]]], [[[-1, 1]]], "x"):
        forged = json.dumps(json.loads(proof.recipe) | {"lemmas": lemmas}).encode()
        with pytest.raises(InvalidProof):
            check(problem, replace(proof, recipe=forged))


@pytest.mark.parametrize("backend", ["pysat", "z3"])
def test_lcr_proves_its_lower_bound_alone(tmp_path, backend):
    result = lcr(tournament(7), proof=tmp_path, backend=backend)
    assert (result.upper, result.details["proof"]["k"], len(list(tmp_path.iterdir()))) == (2, 1, 3)
    assert verify(result).verified


def test_one_solver_writes_the_proofs_of_all_back_ends():
    """Another might make RAT steps, which the checker refuses."""
    problem = tournament(6).problem(0)
    backends = [*BACKENDS, *(f"pysat:{name}" for name in solver_names())]
    (proof,) = {prove(problem, Options(backend=backend, rules="none")) for backend in backends}
    assert check(problem, proof, "built-in")[1] == "the built-in RUP checker"


def test_a_proof_for_another_k_or_graph_fails(proven):
    assert not verify(replace(proven, k=2, lower=3))
    assert not verify(replace(proven, graph=tournament(6)))


def test_a_forged_digest_does_not_help():
    no, yes = tournament(7).problem(1), tournament(7).problem(2)
    proof = prove(no, Options())
    recipe = json.loads(proof.recipe) | {"problem": upk_solve.evidence.proof.digest(yes)}
    with pytest.raises(InvalidProof, match="CNF is not the one"):
        check(yes, replace(proof, recipe=json.dumps(recipe).encode()))


@pytest.mark.parametrize(
    ("suffix", "damage"),
    [
        (".drat", lambda data: data[: len(data) // 2]),
        (".drat", lambda data: data[:-2]),
        (".drat", lambda data: b""),
        (".drat", lambda data: b"0\n"),
        (".drat", lambda data: b"\xff\n0\n"),
        (".cnf", lambda data: data + b"-1 0\n"),
        (".recipe", lambda data: data[:50]),
        (".recipe", lambda data: data.replace(b'"parity"', b'"levels"')),
        (".recipe", lambda data: data.replace(b'"trees"', b'"bundles"')),
    ],
)
def test_a_damaged_proof_fails(proven, suffix, damage):
    path = file_of(proven, suffix)
    path.write_bytes(damage(path.read_bytes()))
    assert [claim.outcome for claim in verify(proven).claims] == ["failed"]


def test_a_moved_proof_is_unchecked_until_it_is_found(proven, tmp_path):
    shutil.move(tmp_path / "proofs", tmp_path / "elsewhere")
    assert [claim.outcome for claim in verify(proven).claims] == ["unchecked"]
    assert verify(proven, proof=tmp_path / "elsewhere").verified


def test_a_fixed_rotation_is_part_of_the_claim(tmp_path):
    graph = next(
        g
        for g in (random_graph(seed, 5, 7) for seed in range(99))
        if lcr(g, fixed_rotation=True).upper > lcr(g).upper == 0
    )
    result = solve(graph, 0, fixed_rotation=True, proof=tmp_path)
    assert verify(result).verified
    assert not verify(replace(result, options=Options()))


def test_only_a_hard_no_is_proven_with_the_costly_rules(tmp_path):
    easy, hard = (solve(graph, 1, proof=tmp_path, rules="all") for graph in (tournament(7), hypercube(4)))
    easy_rules, hard_rules = (json.loads(file_of(r, ".recipe").read_text())["rules"] for r in (easy, hard))
    assert set(hard_rules) - set(easy_rules) == set(COSTLY_RULES)
    assert verify(hard).verified


@pytest.mark.parametrize("folder", [RELEASED, RELEASED / "costly-rules"], ids=["basic", "costly"])
def test_results_and_proofs_of_format_1_still_verify(capsys, folder):
    """These files stand for what users have stored. They must never be regenerated."""
    assert main(["verify", "--strict", str(folder / "results.jsonl")]) == 0
    assert capsys.readouterr().out.count("DRAT proof checked") == len(list(folder.glob("*.drat"))) > 0
