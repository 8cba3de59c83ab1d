"""`upk gadget`"""

import json
import re
import warnings
from argparse import ArgumentParser, Namespace
from collections.abc import Hashable, Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

from upk_solve.cli.inputs import add_input_arguments, graphs
from upk_solve.cli.outputs import Files, add_picture_arguments, crossing_lines, picture_keywords
from upk_solve.cli.searching import add_solver_arguments
from upk_solve.cli.terminal import Exit, ProgressLine, complain, exit_status, gravest
from upk_solve.formats.reading import Unreadable
from upk_solve.formats.results.result_json import result_to_json
from upk_solve.hardness import Forcing, Validation, forced_crossing, schematic, validate
from upk_solve.hardness.forcing import CapacitiesOverridden
from upk_solve.hardness.frames import FRAMES, Role
from upk_solve.hardness.instance import Bins, show_bin
from upk_solve.hardness.picture import STYLES
from upk_solve.values.details import json_names
from upk_solve.values.errors import InputError
from upk_solve.values.graph import Graph, show, show_edge
from upk_solve.verification.crossings import with_crossings

_DEFAULT_CASE = "2"
_WORDS = {True: "yes", False: "no", None: "unknown"}


def add_arguments(parser: ArgumentParser) -> None:
    parser.usage = (
        "upk gadget ITEMS [--case N] [--break FLAW] [options]\n"
        "       upk gadget INPUT... --mark TAIL HEAD --mark TAIL HEAD [options]"
    )
    # Else argparse takes the items -1,2,3 for a flag, and the message would miss the cause.
    parser._negative_number_matcher = re.compile(r"-\d")
    add = parser.add_argument_group("the reduction, on ITEMS such as 1,1,2,2,3,3").add_argument
    add("--case", metavar="N", help=f"{', '.join(FRAMES)} (default: {_DEFAULT_CASE})")
    add("--break", dest="flaw", metavar="FLAW", help="break it on purpose: short, long, barrier or barrier:N")
    add = parser.add_argument_group("a gadget of your own, in INPUT").add_argument
    add("--mark", nargs=2, action="append", metavar=("TAIL", "HEAD"), help="one of two edges that may cross")
    add("--fixed-rotation", action="store_true", help="keep the cyclic order of the edges at each vertex")
    add = parser.add_argument_group("search and output").add_argument
    add_solver_arguments(add, "for each question to a solver")
    add(
        "-o", "--output", action="append", default=[], metavar="FILE", help="a picture, or the result (.json)"
    )
    add("--json", action="store_true", help="print one JSON object a line")
    add("--crossings", action="store_true", help="list the pairs of edges that cross in the solver's drawing")
    add_picture_arguments(add)
    add_input_arguments(parser)


def run(arguments: Namespace) -> int:
    options = {key: getattr(arguments, key) for key in ("backend", "time_limit", "memory_limit", "seed")}
    for_items = arguments.case is not None or arguments.flaw is not None
    for_files = arguments.mark is not None or arguments.fixed_rotation
    if for_items and for_files:
        raise InputError("--case and --break go with items, --mark and --fixed-rotation with your own graph")
    first = arguments.inputs[0]
    if not (for_items or for_files):
        for_items = bool(re.fullmatch(r"[{\[(]?(-?\d[-\d,. \])}]*)?", first)) and not _exists(first)
    return (_run_reduction if for_items else _run_own)(arguments, options)


def _exists(name: str) -> bool:
    return 0 < len(name) < 256 and Path(name).exists()


def _run_reduction(arguments: Namespace, options: dict[str, Any]) -> int:
    files = Files(arguments.output, labels=False, direction=arguments.direction)
    case = _DEFAULT_CASE if arguments.case is None else arguments.case
    with ProgressLine() as progress:
        progress.text = "solving the number model and the graph"
        found = validate(" ".join(arguments.inputs), case, arguments.flaw, **options)
    document = found.to_json()
    if arguments.crossings:
        found = replace(found, result=with_crossings(found.result))
        document["crossings"] = found.result.crossings
    print(json.dumps(document) if arguments.json else "\n".join(_validation_lines(found)), flush=True)

    shown, styles = found.result, None
    drawn = shown if shown.drawing else found.constructed
    if drawn and arguments.output:
        shown, styles = schematic(found.reduction, drawn)
    written = files.write(shown, stored=found.annotated_result(), styles=styles)
    return gravest((Exit.CHECK_FAILED * bool(found.faults), Exit.OPEN * (found.agree is None), written))


def _validation_lines(found: Validation) -> Iterator[str]:
    reduction, result = found.reduction, found.result
    instance, graph = reduction.instance, reduction.graph

    def listed(bins: Bins | None) -> str:
        return " ".join(map(show_bin, instance.values(bins or ())))

    broken = f", broken ({reduction.flaw})" if reduction.flaw else ""
    yield (
        f"{instance} (b = {instance.bin_count}, W = {instance.bin_sum}), case {reduction.case}{broken}: "
        f"{len(graph.vertices):,} vertices, {len(graph.edges):,} edges"
    )
    yield f"  partition: {_WORDS[found.partition]}  {listed(found.bins)}".rstrip()
    remarks = f"{result.message or result.method}; {result.seconds:.2f} s"
    yield f"  drawable:  {_WORDS[found.drawable]}  ({remarks})"
    yield from crossing_lines(result)
    if found.constructed is not None:
        yield "  partition -> drawing, with no solver: verified"
    if found.bins_read:
        yield f"  drawing -> partition, off the crossings: verified  {listed(found.bins_read)}"
    yield from (f"  fault: {fault}" for fault in found.faults)
    yield {True: "agree", False: "DISAGREE", None: f"open: {found.message}"}[found.agree]


def _run_own(arguments: Namespace, options: dict[str, Any]) -> int:
    files = Files(arguments.output, arguments.inputs, **picture_keywords(arguments))
    statuses: list[int] = []
    for graph in files.admit(graphs(arguments)):
        try:
            if isinstance(graph, Unreadable):
                raise InputError(graph.message)
            marks = arguments.mark and [_named(graph, words) for words in arguments.mark]
            with warnings.catch_warnings(record=True) as heard:
                warnings.simplefilter("always", CapacitiesOverridden)
                found = forced_crossing(graph, marks, fixed_rotation=arguments.fixed_rotation, **options)
        except InputError as error:
            complain(str(error) if isinstance(graph, Unreadable) else f"{show(graph.name)}: {error}")
            statuses.append(Exit.BAD_INPUT)
            continue
        for warning in heard:
            complain(f"{show(graph.name)}: warning: {warning.message}")
        result = with_crossings(found.result) if arguments.crossings else found.result
        if arguments.json:
            answers = {key: value for key, value in vars(found).items() if key != "result"}
            print(json.dumps(result_to_json(result) | answers), flush=True)
        else:
            print("\n".join((*_forcing_lines(graph, found), *crossing_lines(result))), flush=True)
        styles = dict(zip(found.marked, (STYLES[Role.A], STYLES[Role.B])))
        statuses += [exit_status(result), files.write(result, styles=styles)]
    return gravest(statuses)


def _named(graph: Graph, words: list[str]) -> list[Hashable]:
    by_text = {str(name): v for v, name in json_names(graph).items()}
    return [by_text.get(word, word) for word in words]


def _forcing_lines(graph: Graph, found: Forcing) -> Iterator[str]:
    yield f"{show(graph.name or 'graph')}: " + " and ".join(show_edge(graph.edges[e]) for e in found.marked)
    yield f"  forced to cross: {_WORDS[found.forced]}"
    yield f"  one crossing suffices: {_WORDS[found.one_suffices]}"
    if found.forced is False:
        yield "  there is a verified drawing with no crossing; -o FILE writes it"
    elif found.one_suffices is None:
        yield f"  open: {found.result.message}"
    elif not found.one_suffices:
        yield "  nor do more: in every drawing, an unmarked edge is crossed"
