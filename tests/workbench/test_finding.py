"""The search over graphs, against searches that try every graph."""

import json
import signal
from collections import Counter
from functools import cache
from itertools import combinations, permutations

import networkx as nx
import pytest

from brute_force import drawable
from command import graph_file, results_in, start, upk, wait_for
from upk_solve import Graph, InputError, ask, find_densest, find_gadget, find_noes, read_all, solve
from upk_solve.workbench.finding.space import Space


def form(edges):
    """The same for isomorphic graphs, and only for those."""
    ends = sorted({v for edge in edges for v in edge})
    numberings = (dict(zip(ends, order)) for order in permutations(range(len(ends))))
    return min(tuple(sorted((new[v], new[w]) for v, w in edges)) for new in numberings)


def forms(found):
    assert found.complete
    return sorted(form(graph.edges) for graph in found.graphs)


def all_dags(n):
    pairs = list(combinations(range(n), 2))
    return [edges for size in range(len(pairs) + 1) for edges in combinations(pairs, size)]


def minimal_noes(holds, n, within=lambda graph: True):
    value = cache(lambda edges: not edges or holds(nx.DiGraph(edges)))
    minimal = (
        edges
        for edges in all_dags(n)
        if not value(edges) and all(map(value, combinations(edges, len(edges) - 1)))
    )
    return sorted({form(edges) for edges in minimal if within(nx.DiGraph(edges))})


def is_short(graph):
    return nx.dag_longest_path_length(graph) < 3


def has_few_entries(graph):
    """The reverse of a yes may be a no."""
    return max(dict(graph.in_degree).values(), default=0) < 2 or len(graph.edges) < 5


def has_no_long_cycle(graph):
    return all(len(cycle) < 4 for cycle in nx.simple_cycles(graph.to_undirected()))


def test_copies_are_all_numberings():
    space = Space.of_dags(5)
    for edges in all_dags(5)[::37]:
        images = ([(new[v], new[w]) for v, w in edges] for new in permutations(range(5)))
        rising = {space.mask(image) for image in images if all(v < w for v, w in image)}
        assert space.copies(space.mask(edges)) == rising


@pytest.mark.parametrize("holds", [is_short, has_few_entries, has_no_long_cycle])
@pytest.mark.parametrize("jobs", [1, 3])
def test_a_property_of_ones_own(holds, jobs):
    assert forms(find_noes(holds, 5, jobs=jobs)) == minimal_noes(holds, 5) != []
    (densest,) = find_densest(holds, 5, jobs=jobs).graphs
    assert holds(nx.DiGraph(densest.edges))
    assert len(densest.edges) == max(len(edges) for edges in all_dags(5)[1:] if holds(nx.DiGraph(edges)))


@pytest.mark.parametrize(
    ("given", "within"),
    [
        ("bipartite", nx.is_bipartite),
        ("degree:2", lambda graph: max(dict(graph.degree).values()) < 3),
        (is_short, is_short),
    ],
)
def test_within_a_class(given, within):
    found = find_noes(has_few_entries, 5, within=given)
    assert forms(found) == minimal_noes(has_few_entries, 5, within) != minimal_noes(has_few_entries, 5)


def test_the_densest_of_each_class():
    sizes = {"planar": 12, "outerplanar": 9, "bipartite": 9, "degree:3": 9}
    assert {name: len(find_densest(bool, 6, within=name).graphs[0].edges) for name in sizes} == sizes


def test_upward_planarity_against_the_brute_force():
    def holds(graph):
        return drawable(Graph(graph.edges).problem(0))

    assert forms(find_noes(0, 5)) == minimal_noes(holds, 5)


def test_the_known_counts():
    found = find_noes(0, 6)
    assert len(set(forms(found))) == len(found.graphs) == 42
    pairs = {frozenset((form(g.edges), form([edge[::-1] for edge in g.edges]))) for g in found.graphs}
    assert len(pairs) == 26
    assert len(find_densest(1, 7).graphs[0].edges) == 19


@pytest.mark.slow
def test_the_known_counts_for_one_crossing():
    assert Counter(len(graph.edges) for graph in find_noes(1, 7).graphs) == {15: 13, 16: 66, 17: 49, 18: 4}
    assert len(find_densest(1, 8).graphs[0].edges) == 24


def test_the_variants_reach_the_solver():
    assert forms(find_noes(0, 4)) == []
    assert form(list(combinations(range(4), 2))) in forms(find_noes(0, 4, outer=True))
    assert all(solve(graph, 0, simple=True).status == "no" for graph in find_noes(0, 5, simple=True).graphs)


def test_an_undecided_graph_makes_the_list_incomplete_and_never_wrong():
    def holds(graph):
        return None if len(graph) == 5 and len(graph.edges) in (4, 7) else has_no_long_cycle(graph)

    found, right = find_noes(holds, 5), minimal_noes(has_no_long_cycle, 5)
    assert not found.complete
    assert "undecided" in found.message
    assert "up to 4 vertices" in found.summary
    assert set() < {form(graph.edges) for graph in found.graphs} < set(right)
    assert "none has more" not in find_densest(holds, 5).summary


def test_a_time_out_on_a_graph_is_no_no():
    found = find_noes(0, 3, graph_time_limit=1e-9)
    assert (found.graphs, found.complete) == ((), False)


def test_a_checkpoint_saves_the_work_and_refuses_another_question(tmp_path):
    asked = []

    def holds(graph):
        asked.append(graph)
        return has_few_entries(graph)

    first = find_noes(holds, 5, checkpoint=tmp_path)
    journal, count = tmp_path / "journal.jsonl", len(asked)
    assert find_noes(holds, 5, checkpoint=tmp_path).graphs == first.graphs
    assert len(asked) == count
    journal.write_bytes(journal.read_bytes()[: journal.stat().st_size * 3 // 4])
    assert find_noes(holds, 5, checkpoint=tmp_path).graphs == first.graphs
    assert count < len(asked) < 2 * count
    with pytest.raises(InputError, match="another question"):
        find_densest(holds, 5, checkpoint=tmp_path)


@pytest.mark.parametrize("number", [signal.SIGKILL, signal.SIGTERM])
def test_a_killed_search_goes_on(tmp_path, number):
    words = ["find", "noes", "-k", 0, "--vertices", 6, "--checkpoint", tmp_path]
    process, journal = start(*words), tmp_path / "journal.jsonl"
    wait_for(lambda: journal.exists() and journal.read_text().count("found") > 4)
    process.send_signal(number)
    printed, _ = process.communicate()
    assert number == signal.SIGKILL or process.returncode == 0 or (process.returncode == 3 and printed)
    assert len(results_in(upk(*words).stdout)) == 42


def test_the_command(tmp_path):
    (tmp_path / "mine.py").write_text("def small(graph):\n    return len(graph.edges) < 9\n")
    within = f"{tmp_path}/mine.py:small"
    outputs = ["-o", tmp_path / "noes.svg", "-o", tmp_path / "noes.jsonl"]
    run = upk("find", "noes", "-k", 0, "--vertices", 6, "--within", within, *outputs)
    assert (run.returncode, run.stdout) == (0, (tmp_path / "noes.jsonl").read_text())
    graphs = list(read_all(tmp_path / "noes.jsonl"))
    assert {len(graph.edges) for graph in graphs} == {8}
    assert (tmp_path / "noes.svg").read_text().count("k = 1") == len(graphs)
    cut = upk("find", "noes", "-k", 1, "--vertices", 9, "--time-limit", 0.5)
    assert cut.returncode == 3
    assert "incomplete: the time limit" in cut.stderr


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: find_noes(0, 12), "from 1 to 11"),
        (lambda: find_noes(-1, 5), "k must be"),
        (lambda: find_noes(0, 5, within="planer"), "did you mean"),
        (lambda: find_noes(lambda graph: 1 / 0, 3), "ZeroDivisionError"),
        (lambda: find_noes(nx.check_planarity, 3, fixed_rotation=True), "no fixed_rotation"),
        (lambda: find_noes(list, 3), "must return True"),
        (lambda: find_gadget(PAIR, 1, 1, ["a", "z"], always="below(a, c)"), "z is no vertex"),
        (lambda: find_gadget(PAIR, 1, 1, ["a"]), "no claim"),
    ],
)
def test_bad_input(call, message):
    with pytest.raises(InputError, match=message):
        call()


PAIR = Graph(["ab", "cd"], name="pair")


def meets(graph, k, always, sometimes):
    wanted = ["always"] * len(always) + ["sometimes"] * len(sometimes)
    return [answer.answer for answer in ask(graph, k, [*always, *sometimes])] == wanted


def fewest_by_trying(frame, k, terminals, always, sometimes):
    """With one new vertex."""
    edges = [edge for edge in permutations([*terminals, "x"], 2) if edge not in frame.edges]
    for size in range(len(edges) + 1):
        for added in combinations(edges, size):
            whole = [*frame.edges, *added]
            if not nx.is_directed_acyclic_graph(nx.DiGraph(whole)):
                continue
            if meets(Graph(whole, frame.vertices), k, always, sometimes):
                return size
    return None


DIAMOND = Graph(["sa", "sb", "at", "bt", "sm", "mt"])


@pytest.mark.parametrize(
    ("frame", "k", "terminals", "always", "sometimes"),
    [
        (PAIR, 1, "abcd", ["below(a, c)"], ["cross(a->b, c->d)"]),
        (PAIR, 1, "abcd", ["below(a, d)", "below(c, b)"], ["below(b, d)"]),
        (PAIR, 1, "ad", ["below(d, a)", "below(b, c)"], []),
        (DIAMOND, 0, "abm", ["left(s->a, s->m) implies left(s->m, s->b)"], ["below(a, b)"]),
        # More edges can make these false again.
        (Graph(["ab"], "abc"), 1, "abc", [], ["crossed(a->b)"]),
        (Graph(["ab"], "abc"), 1, "abc", ["below(b, c)"], ["crossings() >= 1"]),
        (Graph(["ab"], "abc"), 1, "abc", ["below(a, c) and not crossed(a->b)"], []),
    ],
)
def test_gadgets_against_trying_all(frame, k, terminals, always, sometimes):
    found = find_gadget(frame, k, 1, list(terminals), always=always, sometimes=sometimes)
    assert found.complete
    assert all(meets(graph, k, always, sometimes) for graph in found.graphs)
    sizes = [len(graph.edges) - len(frame.edges) for graph in found.graphs]
    assert (sizes or [None]) == [fewest_by_trying(frame, k, terminals, always, sometimes)]


def test_a_gadget_by_command(tmp_path):
    claims = ["--always", "below(a, d)", "--always", "below(c, b)"]
    words = ["find", "gadget", graph_file(tmp_path, PAIR), "-k", 1, "--vertices", 3, "--terminal", *"abcd"]
    for _ in range(2):
        run = upk(*words, *claims, "--checkpoint", tmp_path / "kept", "-o", tmp_path / "gadget.svg")
        assert len(json.loads(run.stdout)["edges"]) == 4
        assert "2 new edges, the fewest (complete" in run.stderr
    assert "the new edges" in (tmp_path / "gadget.svg").read_text()
