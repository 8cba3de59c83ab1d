"""Optuna searches the methods' parameters on some graphs, and the best are tried on the others."""

import json
import math
from dataclasses import asdict, dataclass, field, replace
from pathlib import Path
from statistics import fmean, geometric_mean
from typing import Any

from upk_experiments.config import Config, typed
from upk_experiments.faults import say
from upk_experiments.instances import load
from upk_experiments.markdown import markdown_table
from upk_experiments.plan import settings_of
from upk_experiments.runs import Settings, stored_results
from upk_experiments.studies.files import check_counts, publish
from upk_solve.formats.graphs.graph_json import graph_from_json
from upk_solve.methods.run import parameters_of
from upk_solve.search.options import check_question, parameter_owners
from upk_solve.values.errors import InputError
from upk_solve.values.graph import Graph
from upk_solve.values.options import Values, flattened
from upk_solve.values.result import Result

_DEFAULT_SPACE = {"scheduler.heuristic_price": [0.2, 10], "exact.first_try": [0.5, 30]}
_SCORES = {"time": "PAR-2 (s)", "bounds": "upper / lower", "upper": "upper bound"}


@dataclass
class Tuning:
    """`conf/experiment/tuning.yaml` explains the fields."""

    runs: dict[str, Any] = field(default_factory=dict)
    space: dict[str, Any] = field(default_factory=dict)
    trials: int = 30
    held_out: float = 0.5
    score: str | None = None
    jobs: int = 1

    def __post_init__(self) -> None:
        check_counts(self, trials=1, jobs=1)
        if not 0 < self.held_out < 1:
            raise InputError(f"study.held_out must be a share between 0 and 1, not {self.held_out}")
        self._config = typed(Config, self.runs | {"store": "", "sweep": ""})
        self._settings = settings_of(self._config)
        self._score = self.score or ("bounds" if self._settings.k is None else "time")
        if self._score not in (choices := _SCORES if self._settings.k is None else ["time"]):
            raise InputError(f"study.score must be {' or '.join(choices)} here, not {self.score!r}")
        if self._settings.options.time_limit is None:
            raise InputError("tuning needs a time limit; add limits.time=SECONDS")
        self._space = flattened(self.space) or _DEFAULT_SPACE
        for key, ends in self._space.items():
            if not (isinstance(ends, list) and len(ends) >= 2):
                raise InputError(f"study.space.{key} must be [LEAST,MOST], or a list of choices")
            for value in ends:
                check_question(self._settings.k, self._with({key: value}).options)

    def run(self, store: Path) -> int:
        try:
            import optuna
        except ImportError as error:
            raise InputError("tuning needs Optuna: pip install 'upk-solve[tuning]'") from error
        graphs = [graph_from_json(json.loads(line)) for line in load(self._config.instances).lines.values()]
        if len(graphs) < 2:
            raise InputError("tuning needs at least two graphs, so that one can be held out")
        split = min(math.ceil(self.held_out * len(graphs)), len(graphs) - 1)
        held_out, training = graphs[:split], graphs[split:]
        optuna.logging.set_verbosity(optuna.logging.WARNING)
        # The same seed and the same stored runs give the same trials, so the same command resumes.
        search = optuna.create_study(sampler=optuna.samplers.TPESampler(seed=self._config.seed))
        best: dict[str, Any] = {}
        least = self._measured(store, training, self._settings)[1]
        say(f"the defaults score {least:.4g} on {len(training):,} training graphs")
        for number in range(1, self.trials + 1):
            trial = search.ask()
            values = {key: self._suggested(trial, key) for key in self._space}
            search.tell(trial, score := self._measured(store, training, self._with(values))[1])
            best, least = (values, score) if score < least else (best, least)
            say(f"trial {number} of {self.trials} scores {score:.4g}; the best so far {least:.4g}")
        publish(store / "tuning.md", self._findings(store, best, training, held_out))
        return 0

    def _suggested(self, trial: Any, key: str) -> Any:
        ends, default = self._space[key], self._default(key)
        if len(ends) > 2 or isinstance(default, bool | str):
            return trial.suggest_categorical(key, ends)
        low, high = sorted(ends)
        if isinstance(default, int):
            return trial.suggest_int(key, low, high, log=low > 0)
        return min(max(float(f"{trial.suggest_float(key, low, high, log=low > 0):.3g}"), low), high)

    def _default(self, key: str) -> Any:
        owner, _, name = key.rpartition(".")
        options = self._settings.options
        return getattr(parameters_of(parameter_owners(options)[owner], options), name)

    def _with(self, values: Values) -> Settings:
        options = self._settings.options
        parameters = {**options.method_parameters, **values}
        return replace(self._settings, options=replace(options, method_parameters=parameters))

    def _measured(self, store: Path, graphs: list[Graph], settings: Settings) -> tuple[int, float]:
        """How many are solved, and the score."""
        found = stored_results(store, settings, {"study": asdict(self)}, self.jobs, graphs)
        solved = sum(result.stop is None for result in found)
        if self._score == "time":
            limit = settings.options.time_limit or 0
            return solved, fmean(2 * limit if result.stop else result.seconds for result in found)
        lowers = (1 + result.lower * (self._score == "bounds") for result in found)
        return solved, geometric_mean((1 + _upper(result)) / lower for result, lower in zip(found, lowers))

    def _findings(self, store: Path, best: Values, training: list[Graph], held_out: list[Graph]) -> str:
        rows, scores = [], []
        for part, graphs, tag in (("training", training, ""), ("held out", held_out, "held out")):
            for label, values in (("defaults", {}), ("tuned", best)):
                solved, score = self._measured(store, graphs, replace(self._with(values), tag=tag))
                rows.append((part, label, len(graphs), solved, f"{score:.4g}"))
                scores.append(score)
        table = markdown_table(("graphs", "parameters", "runs", "solved", _SCORES[self._score]), rows)
        if not best:
            return f"{table}\n\nNo trial beats the defaults on the training graphs."
        flags = " ".join(f"--method-parameter {key}={json.dumps(value)}" for key, value in best.items())
        ratio = f"{scores[-1] / scores[-2]:.3f}"
        return f"{table}\n\nOn the held-out graphs, `{flags}` has {ratio} times the score of the defaults."


def _upper(result: Result) -> int:
    """No drawing counts as one in which an edge crosses all others."""
    return len(result.graph.edges) if result.upper is None and result.graph else result.upper or 0
