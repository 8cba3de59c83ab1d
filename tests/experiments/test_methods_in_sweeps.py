import shutil
import sys
from pathlib import Path

import pytest

import sweeps
from samples import ROOT
from upk_experiments import report
from upk_experiments.studies import tuning
from upk_solve import Result, Status

TUNING = "experiment=tuning", *sweeps.tiny(6), "study.trials=3", "+study.space.heuristic.flat_attempts=[1,9]"


def test_a_file_is_swept_against_the_heuristic_and_again_once_it_has_changed(
    experiment, tmp_path, monkeypatch
):
    monkeypatch.setattr(sys, "path", list(sys.path))
    shutil.copy(ROOT / "examples" / "flips.py", tmp_path)
    words = *sweeps.tiny(1), "methods.use=heuristic,flips.py:Flips", "+methods.parameters.Flips.noise=0.1,0.5"
    assert "3 runs, of which 0 are in" in experiment(*words)[1]
    assert "3 runs, of which 3 are in" in experiment(*words)[1]
    with (tmp_path / "flips.py").open("a") as file:
        file.write("# changed\n")
    assert "3 runs, of which 1 are in" in experiment(*words)[1]
    assert len(sweeps.records("runs")) == 5
    assert [name.partition(", ")[2] for name in report.load("runs")["configuration"]] == [
        "methods=flips.py:Flips, Flips.noise=0.1",
        "methods=flips.py:Flips, Flips.noise=0.5",
        "methods=heuristic",
    ]
    (tmp_path / "flips.py").unlink()  # A report loads nothing that the store names.
    assert report.main(["runs", "--plots", "plots"]) == 0
    assert "Flips.noise" in (tmp_path / "plots" / "k1-score.svg").read_text()


def test_an_encoding_from_a_module(experiment):
    assert experiment(*sweeps.tiny(1), "encoding=upk_encodings.parity:Parity")[0] == 0
    assert [record["result"]["method"] for record in sweeps.records("runs")] == [
        "upk_encodings.parity:Parity"
    ]


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["methods.use=default,heuristics"], "did you mean heuristic"),
        (["+methods.parameters.heuristic.heat=1,-1"], "heuristic.heat must be from 0"),
        (["+methods.parameters.Flips.noise=0.1"], "no method 'Flips' takes parameters here"),
        (["experiment=tuning", "+study.space.heuristic.heet=[1,2]"], "did you mean heat"),
        (["experiment=tuning", "+study.space.heuristic.heat=1"], "must be [LEAST,MOST]"),
        (["experiment=tuning", "study.score=upper"], "study.score must be time here"),
    ],
)
def test_a_mistake_is_named_before_any_run(experiment, words, message):
    status, said = experiment(*words)
    assert (status, message in said, sweeps.records("runs")) == (2, True, [])


def test_tuning_holds_graphs_out_and_resumes(experiment):
    assert experiment(*TUNING)[0] == 0
    records, findings = sweeps.records("runs"), Path("runs/tuning.md").read_text()
    seen, held_out = (
        {r["graph_id"] for r in records if r["settings"]["tag"] == tag} for tag in ("", "held out")
    )
    assert (len(seen), len(held_out), seen & held_out) == (3, 3, set())
    assert len({str(record["settings"]["method_parameters"]) for record in records}) > 2
    assert "| held out | defaults | 3 | 3 |" in findings
    assert experiment(*TUNING)[0] == 0
    assert (len(sweeps.records("runs")), Path("runs/tuning.md").read_text()) == (len(records), findings)


def test_tuning_picks_the_best_trial_and_compares_it_on_the_held_out_graphs(tmp_path, monkeypatch):
    def seconds_by_heat(store, settings, config, jobs, graphs):
        seconds = 1 + (settings.options.method_parameters.get("heuristic.heat", 0) - 2) ** 2
        return [Result(name="", status=Status.YES, seconds=seconds) for _ in graphs]

    monkeypatch.setattr(tuning, "stored_results", seconds_by_heat)
    runs = {"instances": {"family": "random-dag", "parameters": {"n": 5, "m": 6, "count": 4}}, "problem": {}}
    runs |= {"encoding": {"name": "auto"}, "backend": {"name": "pysat"}, "limits": {"time": 9}}
    tuning.Tuning(runs, space={"heuristic": {"heat": [1, 2, 4]}}, trials=9).run(tmp_path)
    assert "`--method-parameter heuristic.heat=2` has 0.200 times" in (tmp_path / "tuning.md").read_text()


def test_tuning_says_how_to_get_optuna(experiment, monkeypatch):
    monkeypatch.setitem(sys.modules, "optuna", None)
    status, said = experiment(*TUNING)
    assert (status, "upk-solve[tuning]" in said) == (2, True)


def test_a_store_of_commit_d8f43f3_resumes(experiment):
    shutil.copytree(Path(__file__).with_name("format-1-d8f43f3"), "runs")
    words = *sweeps.tiny(2), "problem=lcr", "encoding.rules=-parts", "backend=pysat,z3"
    assert "4 runs, of which 4 are in the store" in experiment(*words)[1]
    assert "4 of 4 runs have a shorter one" in experiment(*words, "limits.time=99", "continued=true")[1]
    assert (
        "0 of 4 runs have a shorter"
        in experiment(*words, "limits.time=99", "continued=true", "methods.use=exact")[1]
    )
    assert report.main(["runs"]) == 0
