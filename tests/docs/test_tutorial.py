"""The tutorial, typed in as it stands. In what a command should print, `...` stands for anything."""

import doctest
import shlex
import subprocess
import sys
from pathlib import Path

from markdown_it import MarkdownIt

import upk_solve
from samples import ROOT
from upk_experiments import report
from upk_solve import cli


def blocks(language):
    tokens = MarkdownIt().parse((ROOT / "docs/guide/tutorial.md").read_text())
    return [token.content for token in tokens if token.type == "fence" and token.info == language]


def exit_status(program, *words):
    if main := {"upk": cli.main, "upk-report": report.main}.get(program):
        return main(words)
    start = [sys.executable, "-m", "upk_experiments"] if program == "upk-experiment" else [program]
    return subprocess.run([*start, *words], check=False).returncode


def test_every_step_does_what_the_page_says(tmp_path, monkeypatch, capfd):
    monkeypatch.chdir(tmp_path)
    [table], [script] = blocks("csv"), blocks("python")
    Path("courses.csv").write_text(table)
    for step in "".join(blocks("console")).split("$ ")[1:]:
        command, _, expected = step.partition("\n")
        status = exit_status(*shlex.split(command))
        out, err = capfd.readouterr()
        assert status == 0, err
        if expected != "...\n":
            assert doctest.OutputChecker().check_output(expected, out, doctest.ELLIPSIS), out
    exec(script, {})
    for name in ("courses.svg", "courses.pdf", "courses.png", "why.svg", "report/report.html"):
        assert Path(name).stat().st_size > 1000
    assert cli.main(["verify", "runs"]) == 0
    assert capfd.readouterr().out.count("verified: a drawing") == 54
    assert upk_solve.load("courses.json")[0].upper == 1
