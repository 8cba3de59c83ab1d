"""What `verify` says is true, and it says all that it has left out."""

import json
import shutil
from dataclasses import fields, replace

import pytest

import upk_solve
from command import graph_file, results_in, upk
from samples import random_graph, tournament
from upk_solve import Graph, Result
from upk_solve.cli import main

K4 = tournament(4)
STAR = Graph(["sa", "sb", "sc", "at", "bt", "ct"], rotation={"s": [0, 1, 2], "t": [3, 4, 5]}, name="star")
NOT_OUTER = Graph([(0, 1), (0, 2), (0, 3), (1, 4), (2, 4), (2, 5), (4, 5), (5, 3)])


@pytest.fixture(autouse=True)
def in_a_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def failures(result, **keywords):
    return [
        check.statement for check in upk_solve.verify(result, **keywords).claims if check.outcome == "failed"
    ]


@pytest.mark.parametrize(
    ("graph", "flags", "words"),
    [
        (K4, ["--outer"], "with every vertex on the outer face"),
        (STAR, ["--fixed-rotation"], "with the given rotation"),
        (replace(tournament(5), capacity=[0, *[None] * 9]), [], "within the edges' own capacities"),
    ],
)
def test_each_statement_names_its_question(graph, flags, words, tmp_path, capsys):
    assert (
        main(["lcr", str(graph_file(tmp_path, graph)), *flags, "--explain", "--proof", "p", "-o", "r.json"])
        == 0
    )
    assert f"lcr = 1, {words}  (" in capsys.readouterr().out
    assert main(["verify", "r.json", "--strict", "--json"]) == 0
    statements = [check["statement"] for check in json.loads(capsys.readouterr().out)["claims"]]
    assert len(statements) == 3
    assert all(statement.endswith(words) for statement in statements)


def test_the_statements_of_claims_name_k_and_what_is_given():
    asked = {"given": "below(a, b)", "fixed_rotation": True, "proof": "p"}
    for found in (
        *upk_solve.ask(STAR, 2, "below(a, t)", **asked),
        upk_solve.states(STAR, 2, "below(a, t)", **asked),
    ):
        audit = upk_solve.verify(found)
        assert (audit.verified, len(audit.claims)) == (True, 2)
        for check in audit.claims:
            assert "below(a, t)" in check.statement
            assert check.statement.endswith("for k = 2, with the given rotation, given below(a, b)")


@pytest.mark.parametrize(
    ("other", "reason"),
    [
        (Graph(STAR.edges[::-1], rotation={"s": [4, 3, 5], "t": [2, 1, 0]}), None),
        (replace(STAR, rotation={"s": [0, 2, 1], "t": [3, 4, 5]}), "rotation differs at vertex s"),
        (replace(STAR, capacity=[2, *[None] * 5]), "s -> a with no capacity of its own"),
        (replace(STAR, vertices=[*STAR.vertices, "z"]), "only the given graph has the vertex z"),
        (Graph([*STAR.edges, "ab"], rotation={"s": [0, 1, 2]}), "the given graph has an edge a -> b"),
    ],
)
def test_verify_pins_the_graph(other, reason, tmp_path, capsys):
    upk_solve.save(upk_solve.lcr(STAR, fixed_rotation=True), "r.json")
    assert main(["verify", "r.json", "--graph", str(graph_file(tmp_path, other))]) == (1 if reason else 0)
    assert (reason or "verified: it is about the given graph") in capsys.readouterr().out


def results_with_every_field():
    evidence = {"explain": True, "proof": "p", "crossings": True}
    large = Graph([*tournament(5).edges, *((v, v + 1) for v in range(4, 200))])
    return [
        upk_solve.lcr(K4, outer=True, **evidence),
        upk_solve.solve(NOT_OUTER, 1, outer=True, **evidence),
        upk_solve.solve(large, 0, **evidence),
        upk_solve.lcr(upk_solve.solve(tournament(5), 0, **evidence), **evidence),
        upk_solve.lcr(tournament(6), fewest_crossings=True, **evidence),
        upk_solve.lcr(tournament(5), methods="heuristic", method_parameters={"scheduler.give_up": 99}),
    ]


def falsified(name, value):
    """Another value of the same shape."""
    if name == "details.lower_bound":
        return value | {"edges": value["edges"][:3]}
    if name == "details.proof":
        return value | {"rules": []}
    if name == "details.obstruction_drawing":
        return value | {"edges": value["edges"][::-1]}
    if name == "details.circular_order":
        return [value[0], *value[:0:-1]]
    if name == "total_crossings":
        return value[0] + 1, value[1] + 1
    if name == "trace":
        return ((0.0, 7, None), *value)
    if name == "drawing":
        return replace(value, edges=value.edges[::-1])
    if name == "graph":
        return Graph(value.edges[:-1], value.vertices)
    if name == "status":
        return upk_solve.Status.YES if value != "bounded" else upk_solve.Status.OPTIMAL
    return value + 1 if name in ("k", "lower") else value - 1 if name == "upper" else value[1:]


def test_each_field_is_checked_or_listed():
    seen = set()
    for result in results_with_every_field():
        honest = upk_solve.verify(result)
        assert honest.verified
        values = {
            field.name: getattr(result, field.name) for field in fields(Result) if field.name != "details"
        }
        for name, value in (
            values | {f"details.{key}": value for key, value in result.details.items()}
        ).items():
            if value in (None, ()) or (name, value) == ("name", ""):
                continue
            seen.add(name)
            if name not in honest.not_checked:
                key, false = name.removeprefix("details."), falsified(name, value)
                change = {"details": {**result.details, key: false}} if key != name else {name: false}
                assert not upk_solve.verify(replace(result, **change)).verified, name
    assert seen >= {field.name for field in fields(Result)} - {"details"}
    assert seen >= {
        f"details.{key}" for key in ("lower_bound", "circular_order", "crossing_pairs", "witness")
    }
    assert "details.new" in upk_solve.verify(replace(result, details={"new": 1})).not_checked


def test_honest_outer_results_pass():
    for seed in range(40):
        result = upk_solve.lcr(
            random_graph(seed, 8, 5 + seed % 6, parallel=seed % 2), outer=True, explain=True
        )
        assert failures(result) == [], seed


def test_an_error_and_bounds_beside_a_nested_result_do_not_pass(tmp_path):
    upk_solve.save(upk_solve.lcr(K4), "r.json")
    honest = json.loads((tmp_path / "r.json").read_text())
    for forged, status in (
        ({"status": "error", "lower": 5}, 1),
        ({"lower": 5, "upper": 5, "result": honest}, 2),
    ):
        (tmp_path / "r.json").write_text(json.dumps(honest | forged))
        assert main(["verify", "r.json", "--strict"]) == status


def test_a_result_names_its_proof_and_no_absolute_path(tmp_path, capsys):
    (tmp_path / "out").mkdir()
    words = (
        "solve",
        graph_file(tmp_path, tournament(5)),
        "-k",
        0,
        "--encoding",
        "subdivision",
        "--proof",
        tmp_path / "a/p",
    )
    assert "proof of the no for k = 0: a/p/T5-k0-" in (shown := upk(*words, "-o", "out/r.json").stdout)
    assert "(encoding parity, rules: " in shown
    assert "twins" in upk("verify", "out/r.json", "--strict").stdout
    [printed], [stored] = (
        results_in(upk(*words, "--json").stdout),
        results_in((tmp_path / "out/r.json").read_text()),
    )
    assert [each["details"]["proof"]["folder"] for each in (printed, stored)] == ["a/p", "../a/p"]
    assert upk_solve.verify(upk_solve.load("out/r.json")[0]).verified
    upk_solve.save(upk_solve.ask(STAR, 0, "below(s, t)", proof=tmp_path / "p"), "answer.json")
    assert str(tmp_path) not in (tmp_path / "answer.json").read_text()


def test_a_recipe_that_is_nested_too_deeply_fails(tmp_path):
    result = upk_solve.solve(tournament(5), 0, proof="p")
    next((tmp_path / "p").glob("*.recipe")).write_text("[" * 100_000)
    assert failures(result) == ["no drawing has k = 0"]


def test_going_on_opens_the_proof(tmp_path):
    start = upk_solve.lcr(tournament(5), proof="old")
    assert "proof" in upk_solve.lcr(start).details
    copied = upk_solve.lcr(start, proof="copy")
    next((tmp_path / "old").glob("*.drat")).write_text("0\n")
    mended = upk_solve.lcr(start, proof="mended")
    shutil.rmtree("old")
    assert "proof" not in upk_solve.lcr(start).details
    assert all(
        upk_solve.verify(each).verified for each in (copied, mended, upk_solve.lcr(start, proof="new"))
    )


def test_going_on_from_edited_bounds_proves_nothing_false():
    start = upk_solve.lcr(tournament(5), proof="p")
    edited = replace(start, lower=2, upper=2, details={"proof": start.details["proof"] | {"k": 1}})
    assert "proof" not in upk_solve.lcr(edited).details
    with pytest.raises(upk_solve.UpkError, match="k = 1 was refuted, yet a drawing attains k = 1"):
        upk_solve.lcr(edited, proof="q")


@pytest.mark.parametrize("evidence", [{}, {"proof": "q", "explain": True}])
def test_going_on_under_a_fixed_rotation_gives_an_honest_result(evidence):
    start = upk_solve.lcr(random_graph(1, 6, 14), proof="p", explain=True)
    assert start.lower
    audit = upk_solve.verify(upk_solve.lcr(start, fixed_rotation=True, **evidence))
    assert (bool(audit), audit.verified) == (True, bool(evidence))
