"""However a run ends, what it has found is kept."""

import json
import os
import random
import signal
import sys
import time

import psutil
import pytest

import upk_solve
from command import busy_workers, graph_file, is_gone, results_in, start, upk, wait_for
from samples import random_graph, sampled, tournament
from upk_solve import InputError, InternalError
from upk_solve.cli import main, terminal
from upk_solve.evidence import proof_files

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="uses Linux's signals")

HARD = random_graph(5, 14, 38)


@pytest.mark.parametrize(("number", "to_all"), [(signal.SIGTERM, False), (signal.SIGHUP, True)])
def test_a_signal_ends_the_search_as_ctrl_c_does(tmp_path, number, to_all):
    process = start("lcr", graph_file(tmp_path, tournament(16)), "-o", tmp_path / "out.json")
    workers = busy_workers(process)
    (os.killpg if to_all else os.kill)(process.pid, number)
    out, err = process.communicate(timeout=20)
    assert (process.returncode, err, "<= lcr <=" in out) == (3, "upk: interrupted\n", True)
    assert upk_solve.verify(upk_solve.load(tmp_path / "out.json")[0])
    assert all(map(is_gone, workers))


def test_ctrl_c_again_and_again_loses_nothing(tmp_path):
    process = start("lcr", graph_file(tmp_path, tournament(16)), "-o", tmp_path / "out.json")
    busy_workers(process)
    while process.poll() is None:
        process.send_signal(signal.SIGINT)
        time.sleep(0.001)
    process.communicate()
    assert upk_solve.load(tmp_path / "out.json")[0].drawing
    assert not list(tmp_path.glob(".*.part"))


def test_ctrl_c_while_a_proof_is_written_loses_neither_it_nor_the_result(tmp_path, monkeypatch):
    def replacing(path, real=proof_files.replacing):
        for _ in range(2):
            signal.raise_signal(signal.SIGINT)
        return real(path)

    monkeypatch.setattr(proof_files, "replacing", replacing)
    words = ["lcr", graph_file(tmp_path, tournament(5)), "--proof", tmp_path, "-o", tmp_path / "out.json"]
    assert main(list(map(str, words))) == 3
    assert upk_solve.verify(upk_solve.load(tmp_path / "out.json")[0]).verified


@pytest.mark.parametrize("name", ["out.json", "out.svg"])
def test_on_a_full_disk_the_result_goes_to_standard_output(tmp_path, name):
    (tmp_path / name).symlink_to("/dev/full")
    done = upk("lcr", graph_file(tmp_path, tournament(5)), "-o", tmp_path / name)
    assert (done.returncode, "No space left" in done.stderr) == (2, True)
    assert results_in(done.stdout.splitlines()[-1])[0]["drawing"]


def test_a_long_run_writes_lines_where_there_is_no_terminal(tmp_path, monkeypatch, capsys):
    path = str(graph_file(tmp_path, tournament(16)))
    main(["lcr", path, "--time-limit", "0.7"])
    assert capsys.readouterr().err == ""
    monkeypatch.setattr(terminal, "_SECONDS_UNLOGGED", 0.2)
    main(["lcr", path, "--time-limit", "2"])
    assert "s] T16: " in (said := capsys.readouterr().err)
    assert "<= lcr <=" in said


@sampled(1, 12)
def test_runs_killed_at_random_moments_end_as_an_undisturbed_one(tmp_path, count):
    expected, path = upk_solve.lcr(HARD), graph_file(tmp_path, HARD)
    for seed in range(count):
        rng, folder = random.Random(seed), tmp_path / str(seed)
        words = ["lcr", path, "--checkpoint", folder, "--json", "--jobs", 1 + (seed % 2 == 0)]
        words += ["--method-parameter", "exact.cube_effort=1500"]
        for _ in range(3):
            process = start(*words)
            wait_for(lambda: list(folder.glob("cubes/*/learnt/*")) or process.poll() is not None)  # noqa: B023
            time.sleep(rng.uniform(0, 1.2))
            workers = psutil.Process(process.pid).children() if process.poll() is None else []
            process.kill()
            process.communicate()
            wait_for(lambda: all(map(is_gone, workers)))  # noqa: B023
        [result] = results_in(upk(*words).stdout)
        assert (result["status"], result["upper"]) == ("optimal", expected.upper)
        assert upk_solve.verify(upk_solve.load(folder / "result.json")[0])


def test_a_finished_checkpoint_needs_no_search(tmp_path):
    for k, status in (1, "no"), (2, "yes"), (None, "optimal"):
        ask = upk_solve.lcr if k is None else lambda graph, k=k, **more: upk_solve.solve(graph, k, **more)
        first, again = (ask(tournament(7), checkpoint=tmp_path / status) for _ in range(2))
        assert (first.status, again.status, again.statistics) == (status, status, {})
        assert again.drawing == first.drawing


def test_a_checkpoint_refuses_another_question_and_a_later_format(tmp_path):
    graph = random_graph(0, 6, 10)
    upk_solve.solve(graph, 1, checkpoint=tmp_path)
    for other, k, keywords in (
        (tournament(6), 1, {}),
        (graph, 2, {}),
        (graph, 1, {"fixed_rotation": True}),
        (graph, 1, {"capacity": {graph.edges[0]: 1}}),
    ):
        with pytest.raises(InputError, match="checkpoint of another question"):
            upk_solve.solve(other, k, checkpoint=tmp_path, **keywords)
    (tmp_path / "checkpoint.json").write_text('{"format": 2}')
    with pytest.raises(InputError, match="has format 2"):
        upk_solve.solve(graph, 1, checkpoint=tmp_path)


def test_the_drawing_of_a_checkpoint_is_verified_again(tmp_path):
    upk_solve.lcr(tournament(7), checkpoint=tmp_path)
    forged = json.loads((tmp_path / "result.json").read_text()) | {"lower": 1, "upper": 1}
    (tmp_path / "result.json").write_text(json.dumps(forged))
    with pytest.raises(InternalError, match="fails its check"):
        upk_solve.lcr(tournament(7), checkpoint=tmp_path)


def test_a_checkpoint_takes_one_graph_and_no_folder_with_a_result_of_the_user(tmp_path):
    paths = [graph_file(tmp_path, tournament(n)) for n in (4, 5)]
    assert "holds one graph" in upk("lcr", *paths, "--checkpoint", tmp_path / "new").stderr
    (tmp_path / "result.json").write_text("mine")
    assert "is no checkpoint" in upk("lcr", paths[0], "--checkpoint", tmp_path).stderr
    assert (tmp_path / "result.json").read_text() == "mine"
