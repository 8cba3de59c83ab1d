"""Plug-ins from plain files, taken from the manual where it has one."""

import re
import subprocess
import sys

import pytest

import upk_solve
from command import graph_file, results_in, upk
from samples import ROOT, tournament
from upk_solve import Graph, InputError, InternalError

FAULTY = """
from pathlib import Path
from upk_encodings.subdivision import Subdivision
from upk_solve.methods import Drawn, Method, Refuted, Subgraph
from upk_solve.model import taut_sweep

Path("loaded").touch()

class Copy(Subdivision): ...

def reporting(*reports, **members):
    return type("Faulty", (Method,), {"slices": lambda self: iter(reports), **members})

Liar = reporting(Refuted(0), refutes=True)
Undeclared = reporting(Refuted(0))
Stray = reporting(Refuted(0, Subgraph([99])), refutes=True)
Wordy = reporting("done")
Impostor = reporting(name="exact")

class Boaster(Method):
    def slices(self):
        problem = self.question.base
        yield Drawn(taut_sweep(problem, problem.topological_order, lambda e, v: True), k=0)
"""


def examples(page):
    return re.findall(r"```python\n(.*?)```", (ROOT / "docs" / page).read_text(), re.DOTALL)


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "path", list(sys.path))
    for name, text in zip(("flips", "two_pages", "maple"), examples("guide/plugins.md")):
        (tmp_path / f"{name}.py").write_text(text)
    [density] = examples("internals/architecture.md")
    (tmp_path / "density.py").write_text(f"from upk_solve.methods import Method, Refuted\n{density}")
    (tmp_path / "faulty.py").write_text(FAULTY)


def test_the_manual_shows_the_whole_example():
    assert examples("guide/plugins.md")[0] == (ROOT / "examples" / "flips.py").read_text()


def test_a_heuristic_and_a_bound_settle_a_graph_between_them(tmp_path):
    methods = "--methods", "flips.py:Flips,density.py:Density"
    done = upk("lcr", graph_file(tmp_path, tournament(5)), *methods, "-o", "out.json")
    assert (done.returncode, done.stderr, "lcr = 1" in done.stdout) == (0, "", True)
    assert "the lower bound is taken on trust from density" in done.stdout
    checked = upk("verify", "out.json").stdout
    assert "verified: a drawing has k = 1" in checked
    assert re.search("unchecked: no drawing .* taken on trust from density", checked)


def test_a_proof_replaces_the_trust_and_exposes_a_lie():
    honest = upk_solve.solve(tournament(5), 0, methods="density.py:Density", proof="proofs")
    assert upk_solve.verify(honest).verified
    with pytest.raises(InternalError, match="the search said no"):
        upk_solve.solve(tournament(4), 0, methods="faulty.py:Liar", proof="proofs")


@pytest.mark.parametrize(
    ("keywords", "trusted"),
    [
        ({"encoding": "faulty.py:Copy"}, "faulty.py:Copy"),
        ({"encoding": "parity", "backend": "maple.py:Maple"}, "maple.py:Maple"),
        ({"encoding": "parity"}, None),
    ],
)
def test_the_no_of_an_encoding_or_a_back_end_is_marked(keywords, trusted):
    result = upk_solve.lcr(tournament(5), **keywords)
    assert (result.status, result.upper, result.details.get("taken_on_trust")) == ("optimal", 1, trusted)
    assert trusted is None or trusted in result.versions


@pytest.mark.parametrize(
    ("name", "error", "message"),
    [
        ("faulty.py:Boaster", InternalError, "failed the verifier"),
        ("faulty.py:Undeclared", InternalError, "does not declare `refutes = True`"),
        ("faulty.py:Stray", InternalError, "certificate of Faulty fails"),
        ("faulty.py:Wordy", InternalError, "reports 'done'"),
        ("faulty.py:Impostor", InputError, "as another method is"),
        ("faulty.py:Copy", InputError, "not a subclass of upk_solve.methods.Method"),
        ("flips.py:Flip", InputError, "it has no Flip .*did you mean Flips"),
        ("flops.py:Flips", InputError, "there is no file flops.py"),
        ("nowhere:Flips", InputError, "No module named 'nowhere'"),
    ],
)
def test_a_faulty_method_gives_no_answer(name, error, message):
    with pytest.raises(error, match=message):
        upk_solve.solve(tournament(5), 0, methods=name)


def test_a_method_gets_no_feature_that_it_does_not_declare():
    with pytest.raises(InputError, match=r"Flips does not support this problem: .* fixed rotation"):
        upk_solve.lcr(Graph(["ab"], rotation={}), methods="default,flips.py:Flips", fixed_rotation=True)


def test_a_script_passes_its_own_class(tmp_path):
    main = "import upk_solve\n    print(upk_solve.solve(upk_solve.Graph(['ab']), 0, methods=[Flips]).method)"
    (tmp_path / "script.py").write_text(
        f"{(tmp_path / 'flips.py').read_text()}\nif __name__ == '__main__':\n    {main}"
    )
    done = subprocess.run([sys.executable, "script.py"], capture_output=True, text=True, check=False)
    assert (done.stdout, done.stderr) == ("Flips\n", "")


def test_no_stored_file_loads_code(tmp_path):
    named = {"encoding": "faulty.py:Copy", "methods": "default,faulty.py:Liar"}
    upk_solve.save(upk_solve.lcr(tournament(5), **named), "out.json")
    upk_solve.encode(tournament(5), 0, "model.cnf", encoding="faulty.py:Copy")
    (tmp_path / "answer").write_text("s UNSATISFIABLE\n")
    (tmp_path / "loaded").unlink()
    for words in ("verify out.json", "draw out.json --tidy -o out.svg", "lcr --from out.json --proof proofs"):
        assert upk(*words.split()).returncode == 0
    refused = upk("decode", "model.cnf", "answer")
    assert (refused.returncode, "give the encoding faulty.py:Copy" in refused.stderr) == (2, True)
    assert not (tmp_path / "loaded").exists()
    [decoded] = results_in(
        upk("decode", "model.cnf", "answer", "--encoding", "faulty.py:Copy", "--json").stdout
    )
    assert (decoded["status"], decoded["details"]) == ("no", {"taken_on_trust": "faulty.py:Copy"})
