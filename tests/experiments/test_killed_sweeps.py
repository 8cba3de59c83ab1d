"""Sweeps that are killed, and many jobs on one question."""

import json
import signal
import subprocess
import sys

import psutil
import pytest

import sweeps
import upk_solve
from command import graph_file, is_gone, wait_for
from samples import tournament
from upk_experiments.runs import Settings, results
from upk_solve.formats.graphs.identity import graph_id
from upk_solve.values.options import Options


@pytest.mark.skipif(sys.platform != "linux", reason="uses Linux's signals")
@pytest.mark.parametrize("number", [signal.SIGKILL, pytest.param(signal.SIGTERM, marks=pytest.mark.slow)])
def test_no_worker_outlives_a_joblib_sweep(tmp_path, number):
    words = ["problem=lcr", "instances=folder", f"instances.path={graph_file(tmp_path, tournament(16))}"]
    words += ["seed=0,1", "hydra/launcher=joblib", "hydra.launcher.n_jobs=3"]
    with subprocess.Popen([*sweeps.APP, *words], cwd=tmp_path, stderr=subprocess.DEVNULL) as process:
        sweep = psutil.Process(process.pid)
        wait_for(lambda: any(child.children() for child in sweep.children()))
        family = sweep.children(recursive=True)
        process.send_signal(number)
    wait_for(lambda: all(map(is_gone, family)), 20)


def test_a_long_run_goes_on_from_its_checkpoint_within_what_is_left_of_its_limit(tmp_path):
    graph, settings = tournament(16), Settings(None, Options(time_limit=1000))
    folder = tmp_path / "checkpoints" / settings.run_id(graph_id(graph))
    first = upk_solve.lcr(graph, checkpoint=folder, time_limit=1)
    stored = json.loads((folder / "result.json").read_text()) | {"seconds": 999}
    (folder / "result.json").write_text(json.dumps(stored))
    [result] = results(tmp_path, [graph], settings)
    assert (result.stop, result.options.time_limit, folder.exists()) == ("time-limit", 1000, False)
    assert (result.trace[0], result.statistics["seconds.resumed_at"]) == (first.trace[0], 999)
    assert first.lower <= result.lower <= result.upper <= first.upper


def test_jobs_share_one_checkpoint(experiment, tmp_path):
    path = graph_file(tmp_path, tournament(7))
    status, said = experiment("experiment=cubes", f"instances.path={path}", "study.job=range(2)")
    assert (status, said.count("T7: no for k = 1")) == (0, 2), said
    assert upk_solve.load(tmp_path / "runs/checkpoints/T7-k1/result.json")[0].status == "no"
