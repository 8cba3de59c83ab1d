"""The report, on stores whose figures are set by hand."""

import csv
import re
import shutil
import subprocess
from dataclasses import replace

import pytest

from upk_experiments.report import load, main
from upk_experiments.report.comparable import comparable
from upk_experiments.report.summary import scores
from upk_experiments.runs import Settings, results
from upk_solve.families import generate
from upk_solve.values.graph import Graph
from upk_solve.values.options import Options
from upk_solve.values.result import Result, Status, Stop

HOSTILE = [
    "=cmd|'/c calc'!A1",
    "<script>alert(1)</script>",
    r"\input{x} $_%&#^~",
    "[bold]é图\x1b[2J",
    "*x--y",
]
TIME_OUT = {"status": Status.UNKNOWN, "stop": Stop.TIME_LIMIT, "seconds": 10.2}
YES = {"status": Status.YES, "upper": 1}
NO = {"status": Status.NO, "lower": 2}


def add(store, n, outcome, k=1, name=None, **options):
    graph = Graph([(i, i + 1) for i in range(n)], name=name or f"path-{n}")
    result = Result(name=graph.name, graph=graph, k=k, **outcome)
    results(store, [graph], Settings(k, Options(time_limit=10, **options)), solver=lambda *_: result)


def exact(lcr):
    return {"status": Status.OPTIMAL, "lower": lcr, "upper": lcr}


def test_scores_count_time_outs_and_crashes(tmp_path):
    crash = {"status": Status.UNKNOWN, "stop": Stop.CRASHED, "seconds": 0.1}
    for n, outcome in enumerate([YES | {"seconds": 1}, NO | {"seconds": 3}, TIME_OUT, TIME_OUT], 1):
        add(tmp_path, n, outcome)
    for n, outcome in enumerate([YES | {"seconds": 2}, crash, NO | {"seconds": 4}, TIME_OUT], 1):
        add(tmp_path, n, outcome, backend="z3")
    table = scores(runs := load(tmp_path), runs)
    assert table.pop("wall (s)").iloc[0] == pytest.approx(6.1)
    table = table.drop(columns=["CPU (s)", "threads"])
    assert list(table) == ["configuration", "runs", "solved", "time-limit", "crashed", "PAR-2 (s)"]
    assert table.to_numpy().tolist() == [
        ["auto / pysat", 4, 2, 2, 0, (1 + 3 + 20 + 20) / 4],
        ["auto / z3", 4, 2, 1, 1, (2 + 20 + 4 + 20) / 4],
        ["virtual best", 4, 3, 1, 0, (1 + 3 + 4 + 20) / 4],
    ]


def test_configurations_are_told_apart_and_gaps_are_named(tmp_path, capsys):
    add(tmp_path, 1, YES)
    add(tmp_path, 2, YES)
    add(tmp_path, 1, YES, parameters={"phase": 0}, memory_limit=100)
    assert set(load(tmp_path)["configuration"]) == {"auto / pysat", "auto / pysat, phase=0, 100 MB"}
    assert list(scores(comparable(runs := load(tmp_path)), runs)["not run"]) == [0, 1, 0]
    assert main([str(tmp_path)]) == 0
    assert "different graphs or seeds" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("first", "second", "status"),
    [
        ((YES, {}), (NO, {"backend": "z3"}), 1),
        ((YES, {}), (NO, {}), 1),  # The same run, in two stores.
        ((YES, {}), ({"status": Status.NO}, {"k": 3}), 1),
        ((YES, {}), ({"status": Status.NO, "lower": 1}, {"k": 0}), 0),
        ((YES, {}), (exact(2), {"k": None}), 1),
        ((YES, {}), (TIME_OUT | {"status": Status.BOUNDED, "lower": 2}, {"k": None}), 1),
        ((YES, {}), (TIME_OUT, {"seed": 1}), 0),
        ((YES, {}), (NO, {"fixed_rotation": True}), 0),
        ((NO, {}), (YES, {"fixed_rotation": True}), 1),
        ((NO, {}), (YES, {"outer": True}), 1),
        ((NO, {"fixed_rotation": True}), (YES, {"outer": True}), 0),
        ((YES, {}), ({"status": Status.ERROR, "stop": Stop.FAILED_CHECK, "message": "bug"}, {"seed": 1}), 1),
    ],
)
def test_contradictions_head_the_report(tmp_path, capsys, first, second, status):
    for store, (outcome, settings) in zip("ab", (first, second)):
        add(tmp_path / store, 1, outcome, **settings)
    assert main([str(tmp_path)]) == status
    assert capsys.readouterr().out.startswith("CONTRADICTIONS") == bool(status)


def test_overlapping_stores_give_one_row_a_run_and_merge(tmp_path):
    for store, lengths in {"a": (1, 2), "b": (2, 10)}.items():
        for n in lengths:
            add(tmp_path / store, n, YES)
    assert main([str(tmp_path / "a"), str(tmp_path / "b"), "--merge", str(tmp_path / "c")]) == 0
    for frame in load(tmp_path / "a", tmp_path / "b"), load(tmp_path / "c"):
        assert list(frame["name"]) == ["path-1", "path-2", "path-10"]


def test_the_distribution_of_lcr_and_the_cost_of_a_constraint(tmp_path):
    bounded = TIME_OUT | {"status": Status.BOUNDED, "lower": 2, "upper": 5}
    for n, (free, fixed) in enumerate([(exact(0), exact(1)), (exact(0), exact(1)), (exact(1), bounded)], 1):
        add(tmp_path, n, free, k=None)
        add(tmp_path, n, fixed, k=None, fixed_rotation=True)
    assert main([str(tmp_path), "--markdown", str(tmp_path / "out/tables.md")]) == 0
    tables = (tmp_path / "out/tables.md").read_text()
    assert "| answer | 1 | ≥ 2 |" in tables
    assert "| graphs | 2 | 1 |" in tables
    assert "| 0 | 2 | 0 |\n| 1 | 0 | 1 |" in tables


@pytest.fixture(scope="module")
def hostile_report(tmp_path_factory):
    store = tmp_path_factory.mktemp("store")
    for n, name in enumerate(HOSTILE, 1):
        add(store, n, YES, name=name)
        add(store, n, NO if n > 1 else TIME_OUT, name=name, parameters={"$x": "<b>"})
    results(store, [replace(next(generate("fan")), name=HOSTILE[1])], Settings(None))
    (store / "study.md").write_text("| found |\n| --- |\n| <script>7</script> |\n")
    assert main([str(store), "-o", str(store / "out")]) == 1
    return store / "out"


def test_the_page_stands_alone_and_names_stay_text(hostile_report):
    page = (hostile_report / "report.html").read_text()
    assert "<script" not in page
    assert "<b>" not in page
    assert "<td>&lt;script&gt;7&lt;/script&gt;</td>" in page
    assert "<figcaption>k = 1: &lt;script&gt;alert(1)&lt;/script&gt;</figcaption>" in page
    assert page.index("Contradictions") < page.index("<h1>")
    assert {link[:1] for link in re.findall(r'href="([^"]*)', page)} == {"#"}
    assert {link[:5] for link in re.findall(r'src="([^"]*)', page)} == {"data:"}


def test_every_plot_comes_as_pdf(hostile_report):
    for name in ("k1-cactus", "k1-scatter", "k1-scaling", "lcr-distribution"):
        assert (hostile_report / f"{name}.pdf").read_bytes().startswith(b"%PDF")


def test_no_cell_is_a_formula(hostile_report):
    with (hostile_report / "runs.csv").open(newline="") as stream:
        rows = list(csv.DictReader(stream))
    assert len(rows) == 11
    assert {"'" + HOSTILE[0], HOSTILE[1], HOSTILE[2]} < {row["name"] for row in rows}


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
def test_latex_compiles(hostile_report):
    assert r"\textbackslash{}input\{x\} \$\_\%\&\#" in (hostile_report / "tables.tex").read_text()
    document = r"\documentclass{article}\usepackage{booktabs}\begin{document}\input{tables}\end{document}"
    (hostile_report / "main.tex").write_text(document)
    command = ["pdflatex", "-halt-on-error", "-interaction=nonstopmode", "main.tex"]
    ended = subprocess.run(command, cwd=hostile_report, capture_output=True, check=False)
    assert ended.returncode == 0, ended.stdout.decode(errors="replace")


def test_the_terminal_gets_no_control_characters(hostile_report, capsys):
    main([str(hostile_report.parent)])
    shown = capsys.readouterr().out
    assert "[bold]" in shown
    assert "\x1b" not in shown


@pytest.mark.parametrize("name", [".", "absent"])
def test_no_store_is_bad_input(tmp_path, capsys, name):
    assert main([str(tmp_path / name)]) == 2
    assert capsys.readouterr().err.count("\n") == 1
