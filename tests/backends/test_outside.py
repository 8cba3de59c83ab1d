"""Outside solvers as back ends: the real ones where they are installed, and shell scripts that misbehave."""

import json
import os
import shutil
import signal
import sys
from dataclasses import replace
from pathlib import Path

import psutil
import pytest

import upk_solve
from command import graph_file, is_gone, start, wait_for
from samples import tournament
from upk_experiments import report
from upk_experiments.runs import Settings, results
from upk_solve import InputError, InternalError
from upk_solve.backends import commands
from upk_solve.cli import main
from upk_solve.families import generate
from upk_solve.values.options import Options

T5 = tournament(5)
# Its children leave its process group and session. The last line tells the test who they all are.
FAMILY = """
setsid sleep 300 & first=$!
(setsid sleep 300 & echo $! > orphan)
echo $$ $first $(cat orphan) > ids; dirname "$1" > folder; mv ids pids
"""


def real(name):
    program = name.partition(":")[2].split()[0]
    return pytest.param(name, marks=pytest.mark.skipif(not shutil.which(program), reason=f"needs {program}"))


@pytest.fixture
def solver(tmp_path, monkeypatch):
    """Makes a back end of a shell script, which is named relative to the test's folder."""
    monkeypatch.chdir(tmp_path)

    def make(script, kind="dimacs"):
        Path("my solver").write_text(f'#!/bin/sh\n[ "$1" = --version ] && echo mine 4.2 && exit\n{script}\n')
        Path("my solver").chmod(0o755)
        return f"{kind}:'./my solver'"

    return make


def solve(backend, k=1, **keywords):
    return upk_solve.solve(T5, k, backend=backend, encoding="subdivision", **keywords)


def survivors():
    pids = filter(psutil.pid_exists, map(int, Path("pids").read_text().split()))
    return [pid for pid in pids if not is_gone(psutil.Process(pid))]


@pytest.mark.parametrize(
    "backend", [real("dimacs:cadical -q"), real("dimacs:minisat"), real("smtlib:cvc5"), real("smtlib:z3")]
)
def test_a_real_solver_finds_the_least_k(backend):
    result = upk_solve.lcr(T5, backend=backend, encoding="parity")
    assert (result.status, result.upper) == ("optimal", 1)
    assert upk_solve.verify(result).claims[0].outcome == "verified"
    assert result.details["solvers"] == [backend]
    assert any(map(str.isdigit, result.versions[backend]))


@pytest.mark.slow
@pytest.mark.parametrize("backend", [real("dimacs:cadical"), real("dimacs:minisat"), real("smtlib:cvc5")])
@pytest.mark.parametrize("encoding", ["auto", "parity", "levels", "subdivision"])
def test_a_real_solver_agrees_with_the_built_in_one(backend, encoding):
    for graph in generate("random-dag", n=7, m=16, count=4):
        assert upk_solve.lcr(graph, backend=backend, encoding=encoding).upper == upk_solve.lcr(graph).upper


@pytest.mark.skipif(not shutil.which("minisat"), reason="needs minisat")
def test_minisat_is_known_by_its_output_behind_a_wrapper(solver):
    assert solve(solver('exec minisat "$@"')).status == "yes"


def test_the_command_gets_its_words_the_seed_and_the_model_with_no_shell(solver):
    backend = solver('printf "%s\\n" "$@" > words; head -n 1 "$4" >> words; echo s UNSATISFIABLE; exit 20')
    result = solve(f"{backend} '$HOME; a' --seed={{seed}} '*'", k=0, seed=7)
    *words, path, header = Path("words").read_text().splitlines()
    assert result.status == "no"
    assert words == ["$HOME; a", "--seed=7", "*"]
    assert path.endswith(".cnf")
    assert header.startswith("p cnf ")


@pytest.mark.parametrize(
    ("kind", "script", "stop", "words"),
    [
        ("dimacs", "echo s UNSATISFIABLE; kill -SEGV $$", "crashed", "was killed (Segmentation fault)"),
        ("dimacs", "echo s UNSATISFIABLE; echo oops >&2; exit 3", "crashed", "status 3; its last line: oops"),
        ("dimacs", "echo s UNSATISFIABLE; exit 10", "crashed", "contradicts its own exit status 10"),
        ("dimacs", "printf 'hello \\033[2J'", "crashed", 'its last line: "hello \\u001b[2J"'),
        ("dimacs", "exit 20", "crashed", "printed no answer"),
        ("dimacs", "echo s SATISFIABLE; echo s UNSATISFIABLE", "crashed", "one line says"),
        ("dimacs", "echo s SATISFIABLE; exit 10", "crashed", "prints no usable values"),
        ("dimacs", "echo s UNKNOWN", "solver-limit", "gave up"),
        ("smtlib", "echo '(error \"line 3\")'; echo unsat", "crashed", "did not read the whole model"),
        ("smtlib", "echo unsat; exit 1", "crashed", "ended with status 1"),
        ("smtlib", "echo unknown; echo '(error \"no model\")'; exit 1", "solver-limit", "gave up"),
    ],
)
def test_a_solver_that_misbehaves_is_named_and_decides_nothing(solver, kind, script, stop, words):
    result = solve(backend := solver(script, kind))
    assert (result.status, result.stop) == ("unknown", stop)
    assert result.message.startswith(backend)
    assert words in result.message
    assert result.versions[backend] == "mine 4.2"


def test_a_false_yes_fails_the_check(solver):
    with pytest.raises(InternalError, match="its values do not satisfy the model"):
        solve(solver("echo s SATISFIABLE; echo v 1 2 3 0; exit 10"), k=0)


@pytest.mark.parametrize(
    ("backend", "words"),
    [
        ("dimacs:no-such-solver -q", "cannot find the solver no-such-solver"),
        ("smtlib", "needs a command"),
        ("dimacs:sh 'open", "no closing quotation"),
        (f"dimacs:{__file__}", "it is not executable"),
    ],
)
def test_a_command_that_cannot_run_is_bad_input(backend, words):
    with pytest.raises(InputError, match=words):
        solve(backend)


def test_a_solver_that_floods_or_hangs_when_asked_for_its_version_gets_a_hash(monkeypatch):
    monkeypatch.setattr(commands, "_MOST_OUTPUT_MB", 1)
    monkeypatch.setattr(commands, "_SECONDS_FOR_A_VERSION", 0.2)
    monkeypatch.setattr(commands, "_packaged_version", lambda _: None)
    for script in "exec yes 1.0", "echo 1.0; sleep 300":
        assert commands.version_of(f"dimacs:sh -c '{script}'").startswith("hash ")


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux hands orphans to the runner")
class TestChildren:
    def test_they_end_with_the_solver(self, solver):
        assert solve(solver(f"{FAMILY}echo s UNSATISFIABLE"), k=0).status == "no"
        assert survivors() == []

    def test_they_end_at_the_time_limit_and_no_file_stays(self, solver):
        assert solve(solver(f"{FAMILY}wait"), time_limit=1.5).stop == "time-limit"
        assert survivors() == []
        assert not Path(Path("folder").read_text().strip()).exists()

    def test_their_memory_counts(self, solver):
        hoard = f"{sys.executable} -S -c 'import time; x = b\"x\" * 150 * 2**20; time.sleep(300)'"
        result = solve(solver(f"{FAMILY}(setsid {hoard} &); wait"), memory_limit=150, time_limit=60)
        assert result.stop == "memory-limit"
        assert result.statistics["peak_memory_mb"] > 150
        assert survivors() == []

    @pytest.mark.parametrize("sent", [signal.SIGINT, signal.SIGKILL])
    def test_they_end_with_the_command(self, solver, tmp_path, sent):
        words = "-k", 1, "--encoding", "subdivision", "--backend", solver(f"{FAMILY}wait")

        def as_in_a_terminal():
            signal.signal(signal.SIGINT, signal.default_int_handler)

        with start("solve", graph_file(tmp_path, T5), *words, preexec_fn=as_in_a_terminal) as process:
            wait_for(Path("pids").exists)
            os.killpg(process.pid, sent)
            process.communicate()
        wait_for(lambda: not Path(Path("folder").read_text().strip()).exists(), 10)
        assert survivors() == []


def test_a_stored_command_is_never_run(solver):
    Path("trap").write_text("#!/bin/sh\ntouch sprung\n")
    Path("trap").chmod(0o755)
    options = Options(backend="dimacs:./trap")
    for k, name in (0, "no.json"), (None, "lcr.json"):
        result = upk_solve.lcr(T5, proof="proofs") if k is None else upk_solve.solve(T5, k, explain=True)
        result = replace(result, options=options)
        upk_solve.save(result, name)
        results(Path("runs"), [T5], Settings(k, options), solver=lambda *_, result=result: result)
        assert json.loads(Path(name).read_text())["options"]["backend"] == options.backend
        assert upk_solve.verify(upk_solve.load(name)[0]).verified or k == 0
        assert main(["draw", name, "-o", "out.svg"]) == 0
    assert main(["verify", "no.json", "lcr.json", "runs"]) == 0
    assert main(["lcr", "--from", "lcr.json"]) == 0
    assert report.main(["runs", "--csv", "runs.csv"]) == 0
    assert not Path("sprung").exists()


@pytest.mark.parametrize(
    "backend",
    [
        real("smtlib:cvc5 --tlimit=1"),
        real("smtlib:z3 -t:1"),
        "dimacs:timeout 0.05 sh -c 'sleep 9'",
        "dimacs:timeout -s KILL 0.05 sh -c 'sleep 9'",
        "dimacs:sh -c 'kill -XCPU $$'",
    ],
)
def test_a_limit_of_the_command_is_no_crash(backend):
    result = upk_solve.solve(tournament(9), 2, backend=backend, encoding="parity")
    assert (result.status, result.stop) == ("unknown", "solver-limit")


@pytest.mark.parametrize("backend", [real("smtlib:z3 smtlib2_compliant=true")])
def test_a_solver_may_acknowledge_each_command(backend):
    assert [solve(backend, k).status for k in (0, 1)] == ["no", "yes"]
