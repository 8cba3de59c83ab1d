import json
import os
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import pytest

from command import upk
from samples import ROOT, tournament
from upk_solve import InputError, load, save, solve, verify
from upk_solve.cli import main
from upk_solve.evidence import proof
from upk_solve.evidence.audit import Auditor

FORGED = Path(os.environ.get("UPK_INPUTS", ROOT.parent / "shared" / "inputs"), "forged-proof", "result.json")


@pytest.fixture
def stored(tmp_path):
    save(solve(tournament(7), 1, proof=tmp_path), tmp_path / "result.json")
    return str(tmp_path / "result.json")


@pytest.fixture
def drat_trim(tmp_path, monkeypatch):
    """Empties the PATH, and can put a program there that prints what drat-trim might."""
    monkeypatch.setenv("PATH", str(tmp_path))

    def install(output, seconds=0):
        script = f"#!{sys.executable}\nimport time\ntime.sleep({seconds})\nprint({output!r})\n"
        (tmp_path / "drat-trim").write_text(script)
        (tmp_path / "drat-trim").chmod(0o755)

    return install


@pytest.mark.skipif(not FORGED.exists(), reason="there is no forged-proof/ in the folder UPK_INPUTS")
def test_the_known_forgery_fails(capsys):
    assert main(["verify", str(FORGED)]) == 1
    assert "failed: no drawing has k = 1" in capsys.readouterr().out


def test_a_forgery_for_the_true_formula_of_a_yes_fails(tmp_path, monkeypatch, drat_trim):
    def forged(clauses, seed):
        x = max(abs(x) for clause in clauses for x in clause) + 1
        return f"{x} 0\n{x + 1} -{x} 0\nd {x + 1} -{x} 0\n-{x + 1} 0\n0\n".encode()

    yes, no = solve(tournament(6), 1), solve(tournament(7), 1, proof=tmp_path)
    monkeypatch.setattr(proof, "refutation", forged)
    for suffix, content in vars(proof.prove(yes.graph.problem(1), yes.options)).items():
        (tmp_path / f"{no.details['proof']['stem']}.{suffix}").write_bytes(content)
    drat_trim("s VERIFIED")
    (claim,) = verify(replace(no, graph=yes.graph)).claims
    assert (yes.status, claim.outcome) == ("yes", "failed")
    assert "line 1 of its DRAT file" in claim.reason


@pytest.mark.parametrize(
    ("output", "flags", "status", "words"),
    [
        (None, [], 0, "checked by the built-in RUP checker; encoding"),
        (None, ["--checker", "drat-trim"], 2, "drat-trim is not on the PATH"),
        ("\rs VERIFIED", [], 0, "checked by the built-in RUP checker and by drat-trim; encoding"),
        ("s VERIFIED", ["--checker", "drat-trim"], 0, "checked by drat-trim; encoding"),
        ("s NOT VERIFIED", ["--checker", "built-in"], 0, "checked by the built-in RUP checker; encoding"),
        ("s NOT VERIFIED", [], 1, "drat-trim rejects it"),
        ("s TIMEOUT", [], 0, "RUP checker; drat-trim ended with status 0 and no verdict"),
        ("s TIMEOUT", ["--checker", "drat-trim"], 1, "unchecked: no drawing has k = 1"),
    ],
)
def test_it_says_which_checker_ran(stored, drat_trim, capsys, output, flags, status, words):
    if output:
        drat_trim(output)
    assert main(["verify", "--strict", stored, *flags]) == status
    assert words in "".join(capsys.readouterr())


def test_an_unknown_checker_is_refused(stored):
    with pytest.raises(InputError, match="no checker 'cake'; choose built-in or drat-trim"):
        verify(load(stored)[0], checker="cake")


def test_progress_names_each_phase(stored):
    seen = []
    assert Auditor(None, "built-in", seen.append).audit(load(stored)[0]).verified
    assert list(dict.fromkeys(text.split()[0] for text in seen)) == ["building", "reading", "checking"]


@pytest.mark.skipif(not hasattr(os, "openpty"), reason="needs a pseudo-terminal")
def test_a_long_check_shows_progress_on_a_terminal(stored, drat_trim):
    drat_trim("s VERIFIED", seconds=1.5)
    screen, terminal = os.openpty()
    ended = upk("verify", "--json", stored, stderr=terminal)
    os.close(terminal)
    with os.fdopen(screen, "rb", buffering=0) as shown:
        assert b"T7: running drat-trim" in shown.read(4096)
    assert json.loads(ended.stdout)["ok"]


def test_a_small_proof_is_checked_without_numba(stored):
    script = "import sys, upk_solve.cli as c; c.main(sys.argv[1:]); sys.exit('numba' in sys.modules)"
    ended = subprocess.run([sys.executable, "-c", script, "verify", "--json", stored], capture_output=True)
    assert (ended.returncode, json.loads(ended.stdout)["claims"][0]["outcome"]) == (0, "verified")
