from itertools import product

import pytest

from sweeps import Forked, records, tiny
from upk_experiments.turns import Team, write_teams


def test_the_configurations_take_turns_on_each_graph(tmp_path):
    with Forked(tmp_path, *tiny(4), "problem.k=0,1,2") as app:
        assert app.ended()[0] == 0
    runs = sorted(records(tmp_path / "runs"), key=lambda record: record["started"])
    turns = [runs[i : i + 3] for i in range(0, 12, 3)]
    assert all(len({run["graph_id"] for run in turn}) == 1 for turn in turns)
    assert len({turn[0]["settings"]["k"] for turn in turns}) > 1
    assert all(run["config"]["problem"]["k"] == run["settings"]["k"] for run in runs)


@pytest.mark.parametrize(("graphs", "most_at_once"), list(product((1, 2, 7), (None, 1, 2))))
def test_a_team_shares_out_every_run_once_and_evenly(tmp_path, graphs, most_at_once):
    common = {"instances": "", "continued": False, "sweep": "", "shard": None, "shards": None}
    configs = [common | {"seed": seed} for seed in range(5)]
    write_teams(tmp_path, configs, most_at_once)
    teams = [Team(tmp_path, config) for config in configs]
    shares = [list(team.share(iter(range(graphs)), graphs)) for team in teams if team.has_work]
    assert sorted(task for share in shares for task in share) == list(product(range(graphs), range(5)))
    assert max(map(len, shares)) - min(map(len, shares)) <= 1
