import ast
import copy
import json
import subprocess
import sys
from collections import Counter
from dataclasses import replace
from itertools import product
from pathlib import Path
from random import Random

import pytest

import upk_solve
from brute_force import drawable
from command import upk
from drawn import tangled
from fuzzer import near_the_boundary
from samples import random_graph, sampled, tournament
from upk_solve import Graph, InputError, Result, Status, UpkError
from upk_solve.evidence.certificate import check, refutation
from upk_solve.formats.graphs.graph_json import graph_from_json, graph_to_json
from upk_solve.values.errors import InvalidProof
from upk_solve.values.options import Options
from upk_solve.verification.drawings import check_drawing


@pytest.fixture(autouse=True)
def in_a_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def passes(folder="c"):
    return check.main([folder]) == 0


def test_a_referee_needs_only_python():
    upk_solve.save(upk_solve.lcr(tournament(7)), "r.json")
    made = upk("certify", "r.json", "-o", "c")
    done = subprocess.run(
        [sys.executable, "-I", "-S", "c/check.py", "c"], capture_output=True, text=True, check=False
    )
    statement = "(7 vertices, 21 edges) has an upward drawing with k = 2 and no upward drawing with k = 1."
    assert (made.returncode, done.returncode, statement in made.stdout, statement in done.stdout) == (
        0,
        0,
        True,
        True,
    )
    nodes = list(ast.walk(ast.parse(Path("c/check.py").read_text())))
    imported = {node.module for node in nodes if isinstance(node, ast.ImportFrom)}
    imported |= {alias.name for node in nodes if isinstance(node, ast.Import) for alias in node.names}
    assert {name.partition(".")[0] for name in imported} <= sys.stdlib_module_names


def graph_of(problem):
    rotation = problem.rotation and dict(enumerate(problem.rotation))
    return Graph(problem.edges, problem.vertices, problem.capacity, rotation)


@sampled(25, 600)
def test_each_no_is_certified_and_no_yes_is(count):
    """Mixed capacities at the point where the answer turns, parallel edges, and fixed rotations."""
    for seed in range(count):
        no, *yes = near_the_boundary(seed, large=seed % 3 == 0)
        options = Options(fixed_rotation=no.rotation is not None)
        upk_solve.certify(
            Result(name="", graph=graph_of(no), status=Status.NO, k=0, lower=1, options=options), "c"
        )
        assert passes(), seed
        for problem in yes:
            with pytest.raises(InvalidProof, match="lower bound is false"):
                refutation(problem, range(len(problem.edges)))


def test_a_higher_bound_under_a_rotation_with_own_capacities():
    result = upk_solve.lcr(
        random_graph(3, 7, 20, parallel=True, capacities=(None, None, 9)), fixed_rotation=True
    )
    statement = upk_solve.certify(result, "c")
    assert result.lower >= 3
    assert statement.endswith("with the given rotation, within the edges' own capacities.")
    assert passes()


def test_a_count_is_checked_from_its_paths():
    result = upk_solve.solve(Graph(product("abcd", range(60))), 11, methods="counting")
    upk_solve.certify(result, "c")
    assert (passes(), Path("c/formula.cnf").exists()) == (True, False)
    honest = json.loads(Path("c/certificate.json").read_text())
    paths = honest["count"]["paths"]
    for forged in ({"lower": 16}, {"count": honest["count"] | {"paths": [paths[0]] * len(paths)}}):
        Path("c/certificate.json").write_text(json.dumps(honest | forged))
        assert not passes()


@sampled(30, 1000)
def test_the_drawing_is_counted_as_the_verifier_counts_it(count):
    """On a small grid, where edges touch, overlap and meet vertices."""
    outcomes = Counter()
    for seed in range(20 * count):
        rng, graph = Random(seed), random_graph(seed, 4, 4, parallel=seed % 2)
        order = graph.problem(0).topological_order
        points = {graph.vertices[v]: (rng.randrange(3), 2 * order.index(v)) for v in order}
        bends = [
            [(rng.randrange(3), y) for y in range(points[u][1] + 1, points[v][1]) if rng.random() < 0.5]
            for u, v in graph.edges
        ]
        routes = tuple((points[u], *own, points[v]) for (u, v), own in zip(graph.edges, bends))
        k, fixed = seed % 3, seed % 5 == 0
        try:
            check_drawing(
                graph.problem(k, fixed_rotation=fixed), upk_solve.Drawing(points, routes), graph.vertices
            )
        except UpkError:
            expected = False
        else:
            expected = True
        stored = {"vertices": {str(v): point for v, point in points.items()}, "edges": routes}
        try:
            check.check_drawing(check.Graph(graph_to_json(graph), fixed), stored, k)
        except check.Failure:
            assert not expected, seed
        else:
            assert expected, seed
        outcomes[expected] += 1
    assert min(outcomes[True], outcomes[False]) > count


def mutate(rng, given, clauses):
    graph, variables = given["graph"], given["variables"]
    e, i = rng.randrange(len(graph["edges"])), rng.randrange(len(variables))
    match rng.randrange(9):
        case 0:
            given["lower"] += 1
            graph["capacity"] = [None if own == 0 else own for own in graph["capacity"]]
        case 1:
            graph["capacity"][e] = (graph["capacity"][e] or 0) + rng.choice((1, 1, 5))
        case 2:
            del graph["edges"][e], graph["capacity"][e]
            given["question"]["fixed_rotation"] = False
        case 3:
            graph["edges"][e][rng.randrange(2)] = rng.choice(graph["vertices"])
        case 4:
            given["question"]["fixed_rotation"] = False
        case 5:
            rng.shuffle(rng.choice(list(graph.get("rotation", {0: []}).values())))
        case 6:
            variables[i] = rng.choice(variables)
        case 7 if len(variables[i]) > 1:
            variables[i] = [*variables[i][:2], variables[i][2] + rng.choice((-1, 1))]
        case _:
            clause = rng.choice(clauses)
            clause[rng.randrange(len(clause))] = rng.choice((-1, 1)) * (i + 1)


@sampled(5, 80)
def test_no_mutation_passes_with_a_false_statement(count, capsys):
    tally = Counter()
    for seed in range(count):
        no, rng = near_the_boundary(seed)[0], Random(seed)
        options = Options(fixed_rotation=no.rotation is not None)
        upk_solve.certify(
            Result(name="", graph=graph_of(no), status=Status.NO, k=0, lower=1, options=options), "c"
        )
        header, *lines = Path("c/formula.cnf").read_text().splitlines()
        honest = (
            json.loads(Path("c/certificate.json").read_text()),
            [[*map(int, line.split()[:-1])] for line in lines],
        )
        for _ in range(60):
            given, clauses = copy.deepcopy(honest)
            for _ in range(rng.choice((1, 1, 2, 3))):
                mutate(rng, given, clauses)
            Path("c/certificate.json").write_text(json.dumps(given))
            Path("c/formula.cnf").write_text(
                "\n".join([header, *(" ".join(map(str, [*c, 0])) for c in clauses)])
            )
            tally[is_passed := passes()] += 1
            if is_passed:
                fixed = given["question"]["fixed_rotation"]
                try:
                    graph = graph_from_json(given["graph"] | ({} if fixed else {"rotation": None}))
                    problem = graph.problem(given["lower"] - 1, fixed_rotation=fixed)
                except InputError:  # A cycle, or a rotation that is not bimodal: there is no drawing.
                    continue
                assert not drawable(problem), (seed, given)
    assert min(tally[True], tally[False]) > count


@sampled(6, 150)
def test_a_clause_that_is_justified_holds_in_every_drawing(count):
    """Random clauses, each made false by a real drawing, must all be refused."""
    for seed in range(count):
        rng, result = Random(seed), tangled(random_graph(seed, 5, 7, parallel=seed % 2), seed)
        graph = result.graph
        seen = check_drawing(graph.problem(result.upper), result.drawing, graph.vertices)
        graph = replace(
            graph, capacity=seen.counts, rotation={graph.vertices[v]: own for v, own in seen.rotation.items()}
        )
        known = check.Graph(graph_to_json(graph), fixed_rotation=True)
        for statements in statements_about(rng, known, result.drawing, graph.vertices):
            assert not check.Case(known, 0, statements).is_impossible(), (seed, statements)


def statements_about(rng, graph, drawing, names):
    """Small sets of statements with their values in a drawing, sheared so that no two heights are equal."""

    def sheared(point):
        return point[0], 10**6 * point[1] + point[0]

    points, routes = (
        [sheared(drawing.vertices[v]) for v in names],
        [list(map(sheared, r)) for r in drawing.edges],
    )

    def passes_on(side, e, v):
        (x, y), route = points[v], routes[e]
        return route[0][1] < y < route[-1][1] and (check.x_at(route, y) < x) == (side == "left")

    def is_left(kind, e, f):
        low, high = max(routes[e][0][1], routes[f][0][1]), min(routes[e][-1][1], routes[f][-1][1])
        y = low + 1 if kind == "starts-left" else high - 1
        return check.x_at(routes[e], y) < check.x_at(routes[f], y) if low < high else e < f

    for _ in range(400):
        e, f, g = rng.sample(range(len(routes)), 3)
        u, v, w = (
            rng.choice([*graph.edges[e], *graph.edges[f], rng.randrange(len(points))]) for _ in range(3)
        )
        pairs = [(e, f), (f, e), (f, g), (e, g)]
        true = [
            (["below", a, b], points[a][1] < points[b][1]) for a, b in product((u, v, w), repeat=2) if a != b
        ]
        true += [([s, a, b], passes_on(s, a, b)) for s, a, b in product(("left", "right"), (e, f), (u, v, w))]
        true += [
            ([kind, *pair], is_left(kind, *pair))
            for kind, pair in product(("starts-left", "ends-left"), pairs)
        ]
        for some in ([(e, f)], [(e, g)], [(e, f), (e, g)], [(f, e), (f, g)]):
            total = sum(check.crossings(routes[a], routes[b]) for a, b in some)
            true += [(["crossings", some, n], n <= total) for n in (total, total + 1)]
        yield rng.sample(true, rng.randint(2, len(true)))


@pytest.mark.parametrize(
    ("result", "message"),
    [
        (lambda: upk_solve.lcr(tournament(4), outer=True), "a result with --outer cannot be certified"),
        (lambda: upk_solve.ask(Graph(["ab"]), 0, "below(a, b)")[0], "answers of ask and states cannot be"),
        (lambda: upk_solve.lcr(tournament(4), drawing=False), "nothing to certify"),
        (lambda: replace(upk_solve.lcr(tournament(5)), lower=0, upper=0), "fails its check"),
        (lambda: replace(upk_solve.solve(tournament(5), 0), lower=2), "the lower bound is false"),
    ],
)
def test_what_cannot_be_certified_is_refused(result, message):
    with pytest.raises(UpkError, match=message):
        upk_solve.certify(result(), "c")
    assert not Path("c/certificate.json").exists()


def test_no_file_of_the_user_is_overwritten_and_no_stale_proof_stays():
    Path("check.py").write_text("mine")
    with pytest.raises(InputError, match="choose another folder"):
        upk_solve.certify(upk_solve.lcr(tournament(4)), ".")
    for n in (5, 4):
        upk_solve.certify(upk_solve.lcr(tournament(n)), "c")
    assert (passes(), sorted(path.name for path in Path("c").iterdir())) == (
        True,
        ["certificate.json", "check.py"],
    )


@pytest.mark.parametrize("damage", [lambda lines: lines[:-1], lambda lines: lines[-1:], lambda _: ["1 0 0"]])
def test_a_damaged_proof_fails(damage):
    upk_solve.certify(upk_solve.lcr(tournament(7)), "c")
    Path("c/proof.lrat").write_text("\n".join(damage(Path("c/proof.lrat").read_text().splitlines())))
    assert not passes()
