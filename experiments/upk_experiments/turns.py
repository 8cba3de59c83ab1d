"""The configurations of a sweep take turns on each graph, so that a busy minute favours none of them.

Hydra makes a job of each configuration and shard. Those on the same graphs form a team, and share out the
team's runs by graph instead.
"""

import json
from collections.abc import Iterator, Sequence
from itertools import islice
from pathlib import Path
from typing import Any

from upk_solve.formats.graphs.identity import digest
from upk_solve.runtime.whole_files import replacing
from upk_solve.values.graph import Graph

Plain = dict[str, Any]
_FILE = "teams.json"
_LARGEST_TEAM = 200  # Each member keeps two files open.


def write_teams(folder: Path, configs: Sequence[Plain], most_at_once: int | None) -> None:
    """No more members get runs than the launcher could use. A continued job waits for those before it."""
    groups: dict[str, dict[str, Plain]] = {}
    for config in configs:
        kind = config if config["continued"] else [config["instances"], config["shard"]]
        groups.setdefault(digest(kind), {})[_key(config)] = config
    members = [list(group.values()) for group in groups.values()]
    teams = [own[i : i + _LARGEST_TEAM] for own in members for i in range(0, len(own), _LARGEST_TEAM)]
    with replacing(folder / _FILE) as stream:
        stream.write(json.dumps({"most_at_once": most_at_once, "teams": teams}).encode())


class Team:
    """The configs of the team of one job, each with that job's shard."""

    def __init__(self, folder: Path, own: Plain) -> None:
        document = json.loads((folder / _FILE).read_bytes())
        self._place, members = next(
            (i, team)
            for team in document["teams"]
            for i, member in enumerate(team)
            if _key(member) == _key(own) and member["shard"] in (None, own["shard"])
        )
        self._sharers = min(len(members), document["most_at_once"] or len(members))
        self.configs = [
            member | {key: own[key] for key in ("sweep", "shard", "shards")} for member in members
        ]

    @property
    def has_work(self) -> bool:
        return bool(self._place < self._sharers)

    def share(self, graphs: Iterator[Graph], count: int) -> Iterator[tuple[Graph, int]]:
        """This job's part of the runs on `count` graphs. Each graph starts with another configuration."""
        size = len(self.configs)
        tasks = ((graph, (i + j) % size) for i, graph in enumerate(graphs) for j in range(size))
        return islice(tasks, *(count * size * i // self._sharers for i in (self._place, self._place + 1)))


def _key(config: Plain) -> str:
    return digest({key: value for key, value in config.items() if key not in ("sweep", "shard", "shards")})
