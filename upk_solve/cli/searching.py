"""What `solve` and `lcr` share: their options, and working through the graphs in input order."""

import json
import threading
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Callable, Iterable, Iterator
from contextlib import closing, contextmanager, suppress
from dataclasses import fields
from functools import partial
from itertools import chain, islice
from pathlib import Path
from typing import Any

from upk_solve.api.checkpoints import answer_from
from upk_solve.cli.inputs import add_input_arguments
from upk_solve.cli.outputs import Reporter, add_output_arguments, summary, total_in_words, unread
from upk_solve.cli.terminal import Exit, Logged, ProgressLine, complain, gravest
from upk_solve.formats.reading import Unreadable
from upk_solve.pictures import tidied
from upk_solve.runtime.signals import reacting
from upk_solve.search.batches import in_order
from upk_solve.search.continuing import for_the_question_of
from upk_solve.search.options import check_question
from upk_solve.values.errors import InputError
from upk_solve.values.graph import Graph, show
from upk_solve.values.options import AUTO, Options
from upk_solve.values.result import Result, Status, Stop

Item = Graph | Result | Unreadable


def add_problem_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument_group("problem and model").add_argument
    add("--fixed-rotation", action="store_true", help="keep the cyclic order of the edges at each vertex")
    add("--outer", action="store_true", help="put every vertex on the outer face")
    add_simple_argument(add)
    add("--encoding", default=AUTO, metavar="NAME", help="auto (default), FILE.py:CLASS, or see `upk list`")
    _add_parameter(add, "--encoding-parameter", "KEY", "for a plug-in's encoding")
    add("--rules", metavar="LIST", help="of the kernel and pruning: default, all, none or default,-twins")


def add_simple_argument(add: Callable[..., object]) -> None:
    add(
        "--simple",
        action="store_true",
        help="let two edges have at most one point in common, an end included",
    )


def add_search_arguments(parser: ArgumentParser, nargs: str = "+") -> None:
    add_input_arguments(parser, nargs)
    add_problem_arguments(parser)
    add = parser.add_argument_group("search").add_argument
    add("--fewest-crossings", action="store_true", help="then minimise the crossings in all, within that k")
    add_solver_arguments(add, "for each graph")
    _add_parameter(add, "--parameter", "KEY", "for the back end")
    add("--methods", metavar="LIST", help="default, heuristic, default,-parts, FILE.py:CLASS; see `upk list`")
    _add_parameter(add, "--method-parameter", "METHOD.KEY", "for a method, or the scheduler; see `upk list`")
    add("--proof", type=Path, metavar="DIR", help="write a checkable proof of a no, or of the lower bound")
    add_long_run_arguments(add)
    add_output_arguments(parser)


def add_solver_arguments(add: Callable[..., object], limited: str) -> None:
    add("--backend", default="pysat", metavar="NAME", help="pysat (default), cpsat, z3, or see `upk list`")
    add("--time-limit", type=float, metavar="SECONDS", help=limited)
    add("--memory-limit", type=int, metavar="MB", help=limited)
    add("--seed", type=int, default=0, metavar="N", help="the same seed gives the same drawing")


def add_long_run_arguments(add: Callable[..., object]) -> None:
    add("--jobs", type=_positive, default=1, metavar="N", help="cores to use, on one graph or on several")
    add("--checkpoint", type=Path, metavar="DIR", help="keep the work there; the same command then goes on")


def options_of(arguments: Namespace) -> Options:
    given = {
        field.name: getattr(arguments, field.name) for field in fields(Options) if field.name in arguments
    }
    for kind in ("parameter", "encoding_parameter", "method_parameter"):
        given[f"{kind}s"] = dict(getattr(arguments, kind, ()))
    return Options(**given)


def search_all(arguments: Namespace, k: int | None, inputs: Iterable[Item]) -> int:
    options = options_of(arguments)
    check_question(k, options)
    reporter = Reporter(arguments)
    items = reporter.files.admit(inputs)
    ahead = list(islice(items, 2 if arguments.jobs > 1 or arguments.checkpoint else 0))
    if arguments.checkpoint and len(ahead) > 1:
        raise InputError("a checkpoint holds one graph; for several, use upk-experiment, which resumes too")
    workers, at_once = (arguments.jobs, 1) if len(ahead) == 1 else (1, arguments.jobs)
    cancel = threading.Event()
    with ProgressLine() as progress, reacting(cancel.set):

        def ask(item: Item) -> Result:
            if isinstance(item, Unreadable):
                return unread(item)
            graph, start = (item.graph, item) if isinstance(item, Result) else (item, None)
            if graph is None:
                return unread(Unreadable(item.name, f"{show(item.name)}: the stored result has no graph"))
            own = options if start is None else for_the_question_of(start, options)
            with progress.logged() as logged:
                progress.text = logged.state = f"{show(item.name)}: starting"
                watch = partial(_show, progress, logged)
                evidence = {"explain": arguments.explain, "proof": arguments.proof}
                return answer_from(
                    arguments.checkpoint,
                    graph,
                    k,
                    own,
                    start=start,
                    workers=workers,
                    watch=watch,
                    cancel=cancel,
                    **evidence,
                )

        with closing(in_order(ask, _until(cancel, chain(ahead, items)), at_once, cancel)) as results:
            for result in results:
                if reporter.files.pictures and result.stop is not Stop.INTERRUPTED and not cancel.is_set():
                    progress.text = f"{show(result.name)}: picture: tidying"
                    with _cancelling_on_ctrl_c(cancel), reacting(None):
                        result = tidied(result)
                with _cancelling_on_ctrl_c(cancel), progress.hidden():
                    reporter.report(result)
                if result.stop is Stop.INTERRUPTED and at_once == 1:
                    cancel.set()
    if cancel.is_set():
        complain("interrupted")
    return gravest((reporter.status, Exit.OPEN * cancel.is_set()))


def _show(progress: ProgressLine, logged: Logged, result: Result) -> None:
    state = f"deciding k = {result.k}" if result.status is Status.UNKNOWN else summary(result)
    state += total_in_words(result)
    if result.obstruction is not None:
        state += f", obstruction of {len(result.obstruction)} edges"
    conflicts, cubes = (int(result.statistics.get(key, 0)) for key in ("solver.conflicts", "cubes.open"))
    logged.state = f"{show(result.name)}: {state}"
    logged.details = f", {conflicts:,} conflicts" + f", {cubes:,} cube{'s' * (cubes > 1)} left" * (cubes > 0)
    progress.text = logged.state + logged.details


def _until(cancel: threading.Event, items: Iterator[Item]) -> Iterator[Item]:
    """Reading may wait for input, so Ctrl-C must get through."""
    while not cancel.is_set():
        item = None
        with _cancelling_on_ctrl_c(cancel), reacting(None):
            item = next(items, None)
        if item is None:
            return
        yield item


@contextmanager
def _cancelling_on_ctrl_c(cancel: threading.Event) -> Iterator[None]:
    """Ctrl-C ends the step, and the results in hand are still reported."""
    try:
        yield
    except KeyboardInterrupt:
        cancel.set()


def _add_parameter(add: Callable[..., object], flag: str, key: str, purpose: str) -> None:
    add(flag, action="append", type=_parameter, default=[], metavar=f"{key}=VALUE", help=purpose)


def _parameter(text: str) -> tuple[str, Any]:
    key, equals, value = text.partition("=")
    if not (key and equals):
        raise ArgumentTypeError(f"{text!r} is not KEY=VALUE")
    with suppress(ValueError):
        return key, json.loads(value)
    return key, value


def _positive(text: str) -> int:
    if not text.isdecimal() or not int(text):
        raise ArgumentTypeError(f"{text!r} is not a whole number from 1 up")
    return int(text)
