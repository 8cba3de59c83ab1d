import json

from sweeps import Forked, records
from upk_experiments.benchmarks import variants
from upk_experiments.report import main


def test_a_sweep_reads_positions_and_reports_both_answers_side_by_side(tmp_path):
    places = dict(zip("sabt", [(0, 0), (-1, 1), (1, 2), (0, 3)]))
    twisted = {"edges": [[*edge] for edge in ("sa", "sb", "at", "bt", "ab", "st")], "positions": places}
    (tmp_path / "k4.json").write_text(json.dumps(twisted))
    words = "experiment=rotation", "instances=folder", "instances.path=k4.json", "instances.rotation=own"
    with Forked(tmp_path, *words) as app:
        assert app.ended()[0] == 0
    found = {
        each["settings"]["fixed_rotation"]: each["result"]["upper"] for each in records(tmp_path / "runs")
    }
    assert found == {False: 0, True: 1}
    assert main([str(tmp_path / "runs"), "-o", str(tmp_path / "report")]) == 0
    assert "| k4 | 6 | 0 | 1 |" in (tmp_path / "report" / "tables.md").read_text()
    assert (tmp_path / "report" / "lcr-fixed-rotation-constraint.svg").exists()


def test_the_benchmark_hides_a_drawing(tmp_path, capsys):
    (path := tmp_path / "k5.txt").write_text("".join(f"{u} {v}\n" for v in range(5) for u in range(v)))
    variants.main([str(path)])
    assert "| k5 | 1 to 1 | 1 to 1 | 1 to 1 |" in capsys.readouterr().out
