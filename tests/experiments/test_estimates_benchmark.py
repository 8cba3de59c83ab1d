from samples import tournament
from upk_experiments.benchmarks.estimates import estimate


def test_only_a_no_whose_cubes_come_to_an_end_gets_an_estimate():
    def said(k, limit):
        return estimate(tournament(7), k, 10, 2, limit)

    assert said(1, 60).endswith(" core-hours")
    assert said(1, 0) == "no estimate within the time limit"
    assert estimate(tournament(7), 2, 10**6, 2, 60) == "a yes"
