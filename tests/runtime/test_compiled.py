"""The one-time compilation, on a function that compiles in a moment."""

import os
import subprocess
import sys

from upk_solve.search.workers.supervisor import Job

MODULE = """
from upk_solve.runtime.compiled import compiled

@compiled
def twice(x):
    return 2 * x

print(twice(21))
"""


def test_one_of_two_processes_compiles_and_says_so_where_the_package_takes_no_cache(tmp_path):
    (tmp_path / "package").mkdir()
    (tmp_path / "package" / "loops.py").write_text(MODULE)
    (tmp_path / "package" / "__pycache__").write_text("Not a folder: that stops even root.")
    environment = {**os.environ, "XDG_CACHE_HOME": str(tmp_path / "cache"), "NUMBA_CACHE_DIR": ""}
    words = [sys.executable, tmp_path / "package" / "loops.py"]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    processes = [subprocess.Popen(words, env=environment, **pipes) for _ in range(2)]
    outputs, errors = zip(*(process.communicate(timeout=120) for process in processes))
    assert outputs == ("42\n", "42\n")
    assert sorted("this happens once" in error for error in errors) == [False, True]
    assert list((tmp_path / "cache").rglob("*.nbi"))


def test_a_damaged_cache_and_a_file_system_without_locks_do_no_harm(tmp_path):
    without_locks = "import fcntl\ndef flock(*_): raise OSError(38, 'no locks')\nfcntl.flock = flock\n"
    (tmp_path / "loops.py").write_text(without_locks + MODULE)
    environment = {**os.environ, "NUMBA_CACHE_DIR": str(tmp_path)}
    for damaged in ("*.nbi", "*.nbc", "*.nbi"):
        words = [sys.executable, tmp_path / "loops.py"]
        assert subprocess.check_output(words, env=environment, timeout=120) == b"42\n"
        [path] = tmp_path.rglob(damaged)
        assert path.read_bytes()
        path.write_bytes(b"")
        [folder] = tmp_path.glob("upk-solve/compiled-*")
        (folder / "twice.lock").touch()  # As a holder of a soft lock leaves it when it is killed.


def test_no_time_limit_counts_the_compilation(monkeypatch, tmp_path):
    (tmp_path / "slow_jobs.py").write_text(JOBS)
    monkeypatch.syspath_prepend(tmp_path)
    import slow_jobs

    job = Job(slow_jobs.compiling, time_limit=1)
    assert list(job) == ["done"]
    assert job.seconds_compiling > 1


def test_what_a_job_holds_back_is_delivered_at_the_limit(monkeypatch, tmp_path):
    (tmp_path / "slow_jobs.py").write_text(JOBS)
    monkeypatch.syspath_prepend(tmp_path)
    import slow_jobs

    assert next(iter(Job(slow_jobs.holding, time_limit=1))) == "late, but not lost"


JOBS = """
import time
from upk_solve.runtime import clock
from upk_solve.search.workers.worker import Holding, last_call

def compiling():
    with clock.stopped(compiling=True):
        time.sleep(1.7)
    yield "done"

def holding():
    yield Holding(0.1)
    while not last_call.is_set():
        time.sleep(0.01)
    time.sleep(0.7)
    yield "late, but not lost"
"""
