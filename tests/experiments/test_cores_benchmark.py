import pytest

from command import graph_file
from samples import tournament
from upk_experiments.benchmarks import cores


@pytest.mark.parametrize("more", [[], ["--simulate", "--jobs", "5"]])
def test_each_no_gets_a_row_and_a_yes_is_refused(tmp_path, capsys, more):
    path = graph_file(tmp_path, tournament(7))
    cores.main([f"{path}:1", *more])
    assert [line.split(" | ")[0] for line in capsys.readouterr().out.splitlines()[2:]] == [
        "| T7, k = 1",
        "| all",
    ]
    with pytest.raises(SystemExit):
        cores.main([f"{path}:2", *more])
    assert "is no no for k = 2" in capsys.readouterr().err


def test_a_simulated_drawing_is_not_timed_as_a_no(tmp_path, capsys, monkeypatch):
    status, seconds = cores.simulated(tournament(7), 2, 3)
    assert status == "yes"
    monkeypatch.setattr(cores, "simulated", lambda *_: (status, seconds))
    with pytest.raises(SystemExit):
        cores.main([f"{graph_file(tmp_path, tournament(7))}:1", "--simulate"])
    assert "on one core, but yes on 2" in capsys.readouterr().err
