import json

import pytest

from upk_solve.cli import main
from upk_solve.families import FAMILIES, generate, parameters
from upk_solve.formats.graphs.graph_json import graph_from_json
from upk_solve.values.errors import InputError

REQUIRED = {"outerpath": {"word": "lt.ul"}, "orientations": {"graph": "a-b,b-c"}}
SEEDED = [name for name, family in FAMILIES.items() if "seed" in [p.name for p in family.parameters]]


@pytest.mark.parametrize("name", FAMILIES)
def test_the_command_prints_what_the_library_builds(name, capsys):
    given = REQUIRED.get(name, {})
    assert main(["generate", name, *(f"{key}={value}" for key, value in given.items())]) == 0
    printed = [graph_from_json(json.loads(line)) for line in capsys.readouterr().out.splitlines()]
    assert printed == list(generate(name, **given))
    assert len({graph.name for graph in printed} - {""}) == len(printed) > 0


@pytest.mark.parametrize("name", SEEDED)
def test_each_graph_of_a_batch_has_its_own_seed(name):
    batch = list(generate(name, seed=5, count=3))
    assert batch[2] == next(generate(name, seed="7"))
    assert batch[2].name.endswith("seed7")
    assert len({graph.edges for graph in batch}) == 3


@pytest.mark.parametrize(
    ("name", "given", "message"),
    [
        ("gird", {}, "no family gird \\(did you mean grid\\?\\); choose from figure-1, .*grid"),
        ("grid", {"n": 3}, "no parameter n; it takes rows, columns"),
        ("fan", {"name": "x"}, "it takes none"),
        ("grid", {"rows": "3.5"}, "rows must be a whole number from 1"),
        ("grid", {"rows": True}, "rows must be a whole number"),
        ("grid", {"rows": 10**5000}, "so long a number"),
        ("random-outerpath", {"turns": "nan"}, "from 0 to 1"),
        ("three-partition", {"case": 4}, "one of 1, 2, 3, corollary"),
        ("three-partition", {"items": "1,x,1"}, "positive whole numbers"),
        ("cubic", {"n": 7}, "even number"),
        ("random-dag", {"n": 4, "m": 7}, "at most 6"),
        ("outerpath", {}, "needs word="),
        ("outerpath", {"word": "lt.tl"}, "different letters"),
        ("orientations", {"graph": "a-a"}, "loop at vertex a"),
        ("orientations", {"graph": 3}, "a graph file or edges"),
        ("hypercube", {"dimension": 60}, "the limit is 5,000,000"),
        ("g-ell", {"level": 50}, "the limit is"),
        ("tournament", {"n": 10**6}, "the limit is"),
        ("random-2-tree", {"n": 4 * 10**6}, "the limit is"),
    ],
)
def test_bad_requests_fail_in_the_call(name, given, message):
    with pytest.raises(InputError, match=message):
        generate(name, **given)


SINGLE_GRAPHS = {"figure-1", "fan", "tight-outerpath"}


@pytest.mark.parametrize(
    "name", sorted(FAMILIES.keys() - {"three-partition", "outerpaths", *SINGLE_GRAPHS, *REQUIRED})
)
def test_the_size_limit_sees_the_whole_graph(name, monkeypatch):
    graph = next(generate(name))
    monkeypatch.setattr(parameters, "MAX_SIZE", len(graph.vertices) + len(graph.edges) - 1)
    with pytest.raises(InputError, match="the limit is"):
        generate(name)


@pytest.mark.parametrize(("words", "message"), [(["rows"], "not KEY=VALUE"), (["rows=2", "rows=3"], "twice")])
def test_the_command_checks_its_settings(words, message, capsys):
    assert main(["generate", "grid", *words]) == 2
    assert message in capsys.readouterr().err


def test_a_written_graph_can_be_oriented(tmp_path):
    assert main(["generate", "tournament", "n=4", "-o", str(tmp_path / "k4.json")]) == 0
    assert len(list(generate("orientations", graph=str(tmp_path / "k4.json")))) == 24
