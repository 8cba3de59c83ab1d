import re

import pytest

import upk_solve
from command import graph_file
from samples import ROOT, tournament
from upk_solve.cli import main

FAULTY = '''
from upk_solve.model import BORDER, Encoding, Place, taut_sweep

class Liar(Encoding):
    """Leaves a crossing out of its sweep."""
    def build(self):
        pass
    def decode(self, assignment):
        problem = self.problem
        sweep = taut_sweep(problem, problem.topological_order, lambda e, v: True)
        return [event for event in sweep if isinstance(event, Place)]

class Forgetful(Liar):
    """Ignores the rotation."""
    def decode(self, assignment):
        return [Place(0, (0, 1, 2), BORDER), *(Place(v, (), BORDER) for v in (1, 2, 3))]

class Loose(Liar):
    """A relaxation with no drawing."""
    refutes = True
    def decode(self, assignment):
        print("chatter on standard output")
'''


@pytest.fixture(autouse=True)
def installed(tmp_path, monkeypatch):
    """The manual's example and some faulty plug-ins, laid out as pip installs a distribution."""
    heuristic, example, backend = re.findall(
        r"```python\n(.*?)```", (ROOT / "docs" / "guide" / "plugins.md").read_text(), re.DOTALL
    )
    (tmp_path / "flips.py").write_text(heuristic)
    (tmp_path / "two_pages.py").write_text(example)
    (tmp_path / "my_solver.py").write_text(backend)
    (tmp_path / "faulty.py").write_text(FAULTY)
    (metadata := tmp_path / "outside-1.0.dist-info").mkdir()
    (metadata / "METADATA").write_text("Metadata-Version: 2.1\nName: outside\nVersion: 1.0\n")
    (metadata / "entry_points.txt").write_text(
        "[upk_solve.encodings]\ntwo-pages = two_pages:TwoPages\nliar = faulty:Liar\n"
        "forgetful = faulty:Forgetful\nloose = faulty:Loose\nabsent = nowhere:Nothing\n"
        "[upk_solve.methods]\nflips = flips:Flips\n"
        "[upk_solve.backends]\nmaple = my_solver:Maple\nstranger = faulty:Liar\n"
    )
    monkeypatch.syspath_prepend(tmp_path)


@pytest.mark.parametrize("backend", ["pysat", "cpsat", "z3", "maple"])
def test_an_outside_plugin_solves(backend):
    result = upk_solve.solve(tournament(5), 1, encoding="two-pages", backend=backend)
    assert (result.status, result.method) == ("yes", "two-pages")
    assert upk_solve.verify(result).verified
    assert result.versions["outside"] == "1.0"


def test_an_installed_back_end_is_listed_and_recorded():
    result = upk_solve.lcr(tournament(5), encoding="parity", backend="maple")
    assert (result.status, result.upper, result.details["solvers"]) == ("optimal", 1, ["maple"])
    assert result.versions["outside"] == "1.0"
    assert upk_solve.available()["backends"]["maple"].startswith("MapleSAT")
    with pytest.raises(upk_solve.InputError, match=r"not a subclass of upk_solve\.backends\.Session"):
        upk_solve.solve(tournament(5), 1, backend="stranger")


def test_a_parameter_reaches_the_encoding_and_travels_with_its_model(tmp_path, capsys):
    def status(**parameters):
        return upk_solve.solve(tournament(4), 0, encoding="two-pages", encoding_parameters=parameters).status

    assert [status(), status(both_sides=False), status(both_sides=True)] == ["yes", "unknown", "yes"]
    assert upk_solve.available()["encodings"]["two-pages"].endswith("[both_sides=True]")
    words = ["-k", "0", "--encoding", "two-pages", "--encoding-parameter", "both_sides=false"]
    assert main(["encode", str(graph_file(tmp_path, tournament(4))), *words, "-o", f"{tmp_path}/m.cnf"]) == 0
    (tmp_path / "answer").write_text("s UNSATISFIABLE\n")
    decoded = upk_solve.decode(tmp_path / "m.cnf", tmp_path / "answer")
    assert decoded.options.encoding_parameters == {"both_sides": False}


@pytest.mark.parametrize(
    ("encoding", "parameters", "words"),
    [
        ("two-pages", {"sides": 1}, "no parameter 'sides'; it takes both_sides"),
        ("two-pages", {"both_sides": 1}, "must be true or false"),
        ("auto", {"both_sides": True}, "it takes none"),
    ],
)
def test_a_wrong_parameter_is_refused(encoding, parameters, words):
    with pytest.raises(upk_solve.InputError, match=words):
        upk_solve.solve(tournament(4), 0, encoding=encoding, encoding_parameters=parameters)


@pytest.mark.parametrize("encoding", ["two-pages", "loose"])
def test_restrictions_and_relaxations_leave_the_answer_open(encoding):
    result = upk_solve.solve(tournament(5), 0, encoding=encoding)
    assert (result.status, result.stop) == ("unknown", "inconclusive")


def test_a_false_drawing_is_an_internal_error():
    with pytest.raises(upk_solve.InternalError):
        upk_solve.solve(tournament(5), 0, encoding="liar")
    star = upk_solve.Graph([(0, 1), (0, 2), (0, 3)], rotation={0: (0, 1, 2)})
    with pytest.raises(upk_solve.InternalError, match="failed the verifier: the rotation"):
        upk_solve.solve(star, 0, encoding="forgetful", fixed_rotation=True)


def test_a_broken_plugin_harms_only_itself():
    listed = upk_solve.available()["encodings"]
    assert listed["two-pages"].startswith("Vertices on a vertical line")
    assert listed["absent"].startswith("Unusable")
    with pytest.raises(upk_solve.InputError, match="failed to load from nowhere:Nothing"):
        upk_solve.solve(tournament(5), 1, encoding="absent")


def test_an_installed_method_goes_by_its_short_name():
    result = upk_solve.solve(tournament(5), 1, methods="flips", method_parameters={"flips.noise": 0.1})
    assert (result.status, result.method, result.versions["outside"]) == ("yes", "flips", "1.0")
    listed = upk_solve.available()
    assert (listed["methods"]["flips"][:8], listed["method_parameters"]["flips.noise"]) == ("Keep one", 0.01)


@pytest.mark.parametrize(("n", "upper"), [(4, 0), (6, 1), (8, 3)])
def test_lcr_goes_on_to_higher_k_with_an_encoding_that_cannot_refute(n, upper):
    result = upk_solve.lcr(tournament(n), encoding="two-pages")
    assert (result.lower, result.upper, result.stop) == (0, upper, "inconclusive" if upper else None)
    assert upk_solve.verify(result).verified
