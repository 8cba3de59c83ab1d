"""Jobs that work on the same checkpoint, each on one cube at a time."""

import json
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from upk_experiments.config import Config, typed
from upk_experiments.faults import say
from upk_experiments.instances import load
from upk_experiments.plan import settings_of
from upk_experiments.studies.files import check_counts
from upk_solve.api.checkpoints import Checkpoint
from upk_solve.cli.outputs import summary
from upk_solve.cli.terminal import exit_status, gravest
from upk_solve.formats.graphs.graph_json import graph_from_json
from upk_solve.methods.cubes import may_split
from upk_solve.runtime.whole_files import file_stem
from upk_solve.values.errors import InputError
from upk_solve.values.graph import show
from upk_solve.values.result import Stop


@dataclass
class Cubes:
    """`conf/experiment/cubes.yaml` explains the fields."""

    runs: dict[str, Any] = field(default_factory=dict)
    job: int = 0

    def __post_init__(self) -> None:
        check_counts(self, job=0)
        self._config = typed(Config, self.runs | {"store": "", "sweep": ""})
        self._settings = settings_of(self._config)
        if not may_split(self._settings.options):
            raise InputError(
                "only encoding=auto on backend=pysat is split into cubes, and not the outer model"
            )

    def run(self, store: Path) -> int:
        k, options, statuses = self._settings.k, self._settings.options, []
        for line in load(self._config.instances, needs_rotation=options.fixed_rotation).lines.values():
            graph = graph_from_json(json.loads(line))
            folder = store / "checkpoints" / f"{file_stem(graph.name)}-{'lcr' if k is None else f'k{k}'}"
            result = Checkpoint(folder, graph, k, options).answer(options, first_worker=self.job)
            if result.stop is Stop.INTERRUPTED:
                raise KeyboardInterrupt
            remark = f" ({result.message})" if result.message else ""
            say(f"job {self.job}: {show(graph.name)}: {summary(result)}{remark}; see {show(folder)}")
            statuses.append(exit_status(result))
        return gravest(statuses)
