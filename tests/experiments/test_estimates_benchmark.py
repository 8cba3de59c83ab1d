from samples import tournament
from upk_experiments.benchmarks import estimates
from upk_experiments.benchmarks.estimates import estimate


def test_a_no_gets_an_estimate_and_a_yes_none():
    assert estimate(tournament(7), 1, 10, 2, 60)[0].isdigit()
    assert estimate(tournament(7), 2, 10**6, 2, 60) == "a yes"


def test_a_few_cubes_stand_for_all_of_a_full_tree(monkeypatch):
    hours = [0]

    def halves(_, cube, clauses):
        hours[0] += 1
        return [((*cube, x), clauses) for x in (1, -1)] * (len(cube) < 5)

    monkeypatch.setattr(estimates._Splitter, "halves", halves)
    monkeypatch.setattr(estimates, "process_time", lambda: 3600 * hours[0])
    assert estimate(tournament(5), 1, 10, 2, 10**6) == "63 core-hours, down to depth 6"
    assert hours[0] == 1 + 2 + 4 * 4
    assert estimate(tournament(5), 1, 10, 2, 3600 * 8) == "over 15 core-hours, down to depth 4"
