"""Models that the released commits exported. Each archive has every encoding under every set of rules."""

import tarfile
from importlib.metadata import version
from pathlib import Path

import pytest
from pysat.formula import CNF
from pysat.solvers import Glucose4

import upk_solve
import upk_solve.families
from samples import tournament
from upk_solve.values.errors import LimitExceeded


@pytest.mark.parametrize("commit", ["7a8dfcf", "d8f43f3"])
def test_every_model_decodes(commit, tmp_path):
    answers = set()
    with tarfile.open(Path(__file__).with_name("format-1") / f"models-{commit}.tar.xz") as archive:
        for member in archive:
            (model := tmp_path / "model.cnf").write_bytes(archive.extractfile(member).read())
            with Glucose4(CNF(str(model))) as solver:
                values = solver.solve() and " ".join(map(str, solver.get_model()))
            (tmp_path / "answer").write_text(
                f"s SATISFIABLE\nv {values} 0\n" if values else "s UNSATISFIABLE\n"
            )
            result = upk_solve.decode(model, tmp_path / "answer")
            assert upk_solve.verify(result), member.name
            answers.add((result.options.encoding, str(result.status)))
    encodings = ("circular", "parity", "subdivision", "turning")
    assert answers >= {("levels", "yes"), *((name, status) for name in encodings for status in ("yes", "no"))}


def test_the_version_tells_this_release_from_those():
    assert tuple(map(int, version("upk-solve").split("."))) > (0, 1, 0)


@pytest.mark.filterwarnings("error")
def test_a_large_default_model_comes_with_advice(tmp_path):
    graph = next(upk_solve.families.generate("random-dag", n=20, m=36))
    with pytest.warns(UserWarning, match="The encoding parity gives a far smaller one"):
        upk_solve.encode(graph, 1, tmp_path / "large.cnf")
    upk_solve.encode(graph, 1, tmp_path / "small.cnf", encoding="parity")
    assert (tmp_path / "large.cnf").stat().st_size > 5 * (tmp_path / "small.cnf").stat().st_size
    upk_solve.encode(tournament(4), 1, tmp_path / "small.cnf")


def test_so_does_a_default_model_that_is_too_large_to_write(tmp_path):
    graph = next(upk_solve.families.generate("random-dag", n=150, m=300))
    with pytest.raises(LimitExceeded, match="The encoding parity gives a far smaller one"):
        upk_solve.encode(graph, 1, tmp_path / "huge.cnf")
