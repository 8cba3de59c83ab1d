import json

import pytest

from upk_experiments.studies.outerpath_search import OuterpathSearch, coverage, exhaustive
from upk_experiments.studies.outerpath_search.counterexample import (
    shrunk_word,
    verdicts,
    without_spare_chords,
)
from upk_experiments.studies.outerpath_search.guided import REGULAR, Walk
from upk_solve import InputError, Status
from upk_solve.constructions import draw_outerpath
from upk_solve.families.outerpaths import outerpath, vertex_count
from upk_solve.search import decide

CLOSEST = "uu.tu.tl.tt.lt.lt.uu.lu.tl.tu.tu.lt.lt.uu.lu.ll"


def test_shards_add_up_and_resume(tmp_path, monkeypatch, capsys):
    assert OuterpathSearch(vertices=7, shard=0, shards=2).run(tmp_path) == 0
    assert "| 7 | 5 of 9 |" in capsys.readouterr().out
    OuterpathSearch(vertices=7, shard=1, shards=2).run(tmp_path)
    monkeypatch.setattr(exhaustive, "_drawn_by", None)
    OuterpathSearch(vertices=7).run(tmp_path)
    text = (tmp_path / "outerpath_search.md").read_text()
    assert "| 6 | 9 of 9 | 90 |" in text
    assert f"| 7 | 9 of 9 | {(9 * 6**3 + 36) // 4} |" in text  # Burnside's count of the words' orbits.
    assert "No counterexample" in text


def test_a_damaged_file_is_named(tmp_path):
    OuterpathSearch(vertices=4).run(tmp_path)
    (tmp_path / "outerpath_search" / "n4" / "ll.json").write_text("{")
    with pytest.raises(InputError, match=r"ll\.json is damaged"):
        OuterpathSearch(vertices=4).run(tmp_path)


def test_a_false_candidate_is_not_confirmed(tmp_path, monkeypatch, capsys):
    monkeypatch.setattr(exhaustive, "_drawn_by", lambda word: None if word == "lt" else "solver")
    assert OuterpathSearch(vertices=4).run(tmp_path) == 1
    assert "Unconfirmed candidate (parity: yes, subdivision: yes)" in capsys.readouterr().out


def test_a_no_is_shrunk_and_confirmed(tmp_path):
    """With k = 0 in place of 1, where noes are known to exist."""
    word = shrunk_word(CLOSEST, k=0)
    assert 7 <= vertex_count(word) <= 8
    graph = without_spare_chords(word, k=0)
    draw_outerpath(graph)
    answers = verdicts(tmp_path, graph, 60, k=0)
    assert [result.status for result in answers] == [Status.NO, Status.NO]
    assert coverage._finding(word, answers).startswith("Counterexample")


def test_a_walk_goes_from_no_to_no_and_resumes_as_if_never_stopped(tmp_path):
    """With k = 0 in place of 1."""
    walk, words = Walk(3, CLOSEST), []
    for _ in range(40):
        walk.save(tmp_path / "walk.json")
        resumed = Walk.stored(tmp_path / "walk.json")
        walk.step(k=0)
        resumed.step(k=0)
        assert resumed == walk
        words.append(walk.word)
    assert all(decide(outerpath(word).problem(0)) is None for word in words)
    assert len(set(words)) > len(set(map(len, words))) > 2


def test_the_walk_starts_from_a_no():
    assert (vertex_count(REGULAR), decide(outerpath(REGULAR).problem(1))) == (44, None)


def test_a_pool_of_the_first_releases_opens_and_keeps_its_pieces(tmp_path):
    pieces = [
        {"kind": "", "word": word, "bans": bans, "tries": 0}
        for word, bans in (("lt", [[0, 3]]), (CLOSEST, []))
    ]
    pool = {"seed": 0, "max_vertices": 36, "steps": 9, "seconds": 1.5, "drawn": {"7": 9}, "pieces": pieces}
    (path := tmp_path / "guided-0-n36.json").write_text(json.dumps({"study_format": 1, **pool}))
    walk = Walk.stored(path)
    assert walk == Walk(0, CLOSEST, 9, 1.5)
    walk.save(path)
    assert json.loads(path.read_text()).items() >= pool.items()


def test_guided_minutes_count_earlier_runs(tmp_path):
    study = OuterpathSearch(mode="guided", minutes=0.005, max_vertices=14)
    assert study.run(tmp_path) == 0
    first = (tmp_path / "outerpath_search.md").read_text()
    study.run(tmp_path)
    assert "Guided" in first
    assert (tmp_path / "outerpath_search.md").read_text() == first


@pytest.mark.parametrize("given", [{"mode": "blind"}, {"shard": 1}, {"vertices": 40}, {"minutes": -1}])
def test_bad_settings(given):
    with pytest.raises(InputError, match=f"study.{next(iter(given))}"):
        OuterpathSearch(**given)
