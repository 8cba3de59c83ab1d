import io
import sys
import threading
from dataclasses import replace

import pytest

import upk_solve
from drawn import mixed_graph, tangled
from upk_solve.cli import searching, terminal
from upk_solve.cli.main import main
from upk_solve.cli.outputs import Files
from upk_solve.cli.terminal import Exit, complain
from upk_solve.pictures import render, scene
from upk_solve.values.result import Status

RESULT = tangled(mixed_graph(5))


def interrupt(*_):
    raise KeyboardInterrupt


def before_each_layout(monkeypatch, action):
    lay_out = scene.lay_out

    def after_action(*arguments):
        action()
        return lay_out(*arguments)

    monkeypatch.setattr(scene, "lay_out", after_action)


def test_all_formats_share_one_layout(tmp_path, monkeypatch):
    paths = [tmp_path / f"out{suffix}" for suffix in (".svg", ".dot", ".tikz")]
    expected, layouts = [render(RESULT, path.suffix) for path in paths], []
    before_each_layout(monkeypatch, lambda: layouts.append(1))
    Files(list(map(str, paths))).write(RESULT)
    assert ([path.read_bytes() for path in paths], len(layouts)) == (expected, 1)


def test_ctrl_c_during_a_picture_keeps_the_result(tmp_path, monkeypatch):
    before_each_layout(monkeypatch, interrupt)
    with pytest.raises(KeyboardInterrupt):
        Files([str(tmp_path / "out.svg"), str(tmp_path / "out.json")]).write(RESULT)
    assert [path.name for path in tmp_path.iterdir()] == ["out.json"]
    assert upk_solve.load(tmp_path / "out.json")[0].drawing == RESULT.drawing


def stored_by_lcr(tmp_path, *flags):
    """Runs two graphs with pictures. Returns the exit status and the names in the JSON file."""
    for name in "ab":
        (tmp_path / f"{name}.txt").write_text("1 2\n1 3\n")
    words = [tmp_path / "a.txt", tmp_path / "b.txt", "-o", tmp_path / "{name}.svg", "-o", tmp_path / "r.json"]
    status = main(["lcr", *map(str, words), *flags])
    return status, [result.name for result in upk_solve.load(tmp_path / "r.json") if result.drawing]


def test_ctrl_c_during_tidying_keeps_the_result(tmp_path, monkeypatch):
    monkeypatch.setattr("upk_solve.cli.searching.tidied", interrupt)
    assert stored_by_lcr(tmp_path) == (Exit.OPEN, ["a"])


def test_ctrl_c_during_a_picture_keeps_the_results_of_other_jobs(tmp_path, monkeypatch):
    answer, both_answered, layouts = searching.answer_from, threading.Barrier(2, timeout=60), []

    def answer_together(*arguments, **keywords):
        result = answer(*arguments, **keywords)
        both_answered.wait()
        return result

    monkeypatch.setattr(searching, "answer_from", answer_together)
    before_each_layout(monkeypatch, lambda: interrupt(layouts.append(1)))
    assert stored_by_lcr(tmp_path, "--jobs", "2") == (Exit.OPEN, ["a", "b"])
    assert len(layouts) == 1


def test_an_open_result_is_stored_without_a_warning(tmp_path, recwarn):
    result = replace(RESULT, status=Status.BOUNDED, k=None)
    Files([str(tmp_path / "out.json")]).write(result, stored=result)
    assert not recwarn


def test_a_terminal_shows_progress_and_a_message_takes_its_place(tmp_path, monkeypatch):
    class Terminal(io.StringIO):
        def isatty(self):
            return True

    def wait_and_complain():
        assert terminal._line_shown.wait(60)
        complain("a message")

    monkeypatch.setattr(sys, "stderr", screen := Terminal())
    before_each_layout(monkeypatch, wait_and_complain)
    Files([str(tmp_path / "out.svg")]).write(RESULT)
    lines = screen.getvalue().split("\r\x1b[K")
    assert lines[1].endswith("picture: reading the drawing")
    assert "upk: a message\n" in lines
    assert lines[-1] == ""
