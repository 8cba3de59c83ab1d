import pytest

from command import graph_file
from samples import tournament
from upk_experiments.benchmarks import proofs
from upk_solve.evidence import proof


@pytest.fixture
def folder(tmp_path):
    for n in (4, 5, 6):
        graph_file(tmp_path, tournament(n))
    return str(tmp_path)


@pytest.mark.parametrize("flags", [[], ["--certify"]])
def test_every_no_is_counted(folder, capsys, flags):
    proofs.main([folder, "-k", "0", *flags])
    out = capsys.readouterr().out
    assert "k = 0: 1 yes; 2 no, each proved and checked.\nOpen: none" in out
    assert "| all 2 |" in out


def test_a_no_of_the_census_is_not_taken_on_trust(folder, tmp_path_factory, capsys):
    census = tmp_path_factory.mktemp("census") / "census.csv"
    census.write_text("graph,lower,upper\nT4,0,0\nT5,1,1\nT6,0,\n")
    proofs.main([folder, "-k", "0", "--census", str(census)])
    assert "1 yes; 2 no, each proved and checked" in capsys.readouterr().out
    census.write_text("graph,lower,upper\nT4,1,1\n")
    with pytest.raises(SystemExit, match=r"T4: .* satisfiable"):
        proofs.main([folder, "-k", "0", "--census", str(census)])


def test_a_proof_that_fails_ends_the_run(tmp_path, monkeypatch):
    monkeypatch.setattr(proof, "refutation", lambda clauses, seed: b"0\n")
    with pytest.raises(SystemExit, match="T7: line 1"):
        proofs.main([str(graph_file(tmp_path, tournament(7)))])
