"""What each of several workers on one question does, and what they share."""

import json
import shutil
import tempfile
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from upk_solve.methods.choice import method_names
from upk_solve.methods.cubes import may_split
from upk_solve.methods.exact import Exact
from upk_solve.methods.heuristic import Heuristic, may_compile
from upk_solve.methods.run import Sharing, seed_of_worker
from upk_solve.search.starting import covering_methods
from upk_solve.values.options import AUTO, Options
from upk_solve.values.question import Question
from upk_solve.values.result import Result
from upk_solve.values.rules import active_rules

_MOST_EDGES_FOR_ALL_TO_REFUTE = 300
_SECONDS_ALONE = 0.25
_WHERE_A_HELPER_GIVES_UP = {"scheduler.give_up": 1_000_000}
_MOSTLY_SOLVING = {"scheduler.beside_solver": 20}
"""At the last open k, the leading worker's heuristic is nearly enough."""

Share = tuple[Options, Sharing | None]


class Teamwork:
    """`shares` has that of the leading worker first. The others start after `delay` seconds.

    `cubes` is a folder that outlasts the run. Other runs may work there, each with its own `first` worker.
    """

    def __init__(
        self, question: Question, options: Options, workers: int, cubes: Path | None, first: int
    ) -> None:
        self._scratch: Path | None = None
        self._told: tuple[int, int | None] = 0, None
        splits = (
            (workers > 1 or cubes is not None) and may_split(options) and Exact.name in method_names(options)
        )
        is_small = len(question.per_k) <= _MOST_EDGES_FOR_ALL_TO_REFUTE
        if splits and is_small and workers > 1 and question.base.total is None:
            with suppress(OSError):
                self._scratch = Path(tempfile.mkdtemp(prefix="upk-"))
        self.delay = min(_SECONDS_ALONE, (options.time_limit or 1) / 2) * is_small
        if self._scratch:
            sharing = Sharing(cubes or self._scratch, first, self._scratch / "bounds", workers)
            methods = ",".join({Exact.name, Heuristic.name}.intersection(method_names(options)))
            helper = replace(
                options, methods=methods, method_parameters={**_MOSTLY_SOLVING, **options.method_parameters}
            )
            helping = [(helper, replace(sharing, worker=first + i, leads=False)) for i in range(1, workers)]
            self.shares: list[Share] = [(options, sharing), *helping]
        else:
            leading, *drawing = _with_heuristics(question, options, workers, is_small=is_small)
            own = Sharing(cubes, first, None, workers) if splits and cubes else None
            self.shares = [(leading, own), *((each, None) for each in drawing)]

    def tell(self, result: Result) -> None:
        """Lets the workers know the best bounds of all."""
        if self._scratch and (bounds := (result.lower, result.upper)) != self._told:
            self._told = bounds
            with suppress(OSError):
                (self._scratch / "bounds").write_text(json.dumps(bounds))

    def close(self) -> None:
        if self._scratch:
            shutil.rmtree(self._scratch, ignore_errors=True)


def _with_heuristics(question: Question, options: Options, workers: int, *, is_small: bool) -> list[Options]:
    """Where the workers cannot refute together, each helper runs the heuristic on a seed of its own."""
    if workers == 1 or Heuristic not in covering_methods(question, options):
        return [options]
    if not (compiles := may_compile(question.base, options)) and question.has_one_k:
        return [options]
    parameters = {**({} if compiles else _WHERE_A_HELPER_GIVES_UP), **options.method_parameters}
    rules = ",".join(["none", *active_rules(options)])
    helper = replace(options, encoding=AUTO, rules=rules, methods="heuristic", method_parameters=parameters)
    helpers = [replace(helper, seed=seed_of_worker(options.seed, i)) for i in range(workers)]
    if not is_small or len(method_names(options)) == 1:
        return [options, *helpers[1:]]
    return [replace(options, methods=f"{options.methods or 'default'},-{Heuristic.name}"), *helpers[:-1]]
