"""`upk find`"""

import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Sequence
from dataclasses import replace
from functools import cache, partial
from pathlib import Path

from upk_solve.api.finding import Finder
from upk_solve.cli.inputs import add_reading_arguments, the_graph
from upk_solve.cli.outputs import Files, add_picture_arguments, picture_keywords
from upk_solve.cli.searching import add_long_run_arguments, add_simple_argument, add_solver_arguments
from upk_solve.cli.terminal import Exit, ProgressLine, complain
from upk_solve.formats.graphs.graph_json import graph_line
from upk_solve.formats.results.result_files import RESULT_SUFFIXES
from upk_solve.runtime.whole_files import replacing
from upk_solve.values.errors import InputError
from upk_solve.values.graph import Graph, show
from upk_solve.values.options import Options
from upk_solve.workbench.finding.sheet import MOST_SHOWN, sheet

_KEYWORDS = ("jobs", "checkpoint", "time_limit", "graph_time_limit", "memory_limit", "backend", "seed")


def add_arguments(parser: ArgumentParser) -> None:
    parser.epilog = "It prints graphs as JSON, one a line, and then says on standard error what it has shown."
    add = parser.add_argument
    add("what", choices=("noes", "densest", "gadget"))
    add(
        "inputs",
        nargs="*",
        default=[],
        metavar="FRAME",
        help="for gadget: the graph to which edges are added",
    )
    add("-k", type=int, required=True, help="the most crossings on an edge")
    add("--vertices", type=int, required=True, metavar="N", help="at most so many; for gadget, new ones")
    add("--outer", action="store_true", help="put every vertex on the outer face")
    add_simple_argument(add)
    add = partial(parser.add_argument, default=[])
    classes = "planar, outerplanar, bipartite, degree:D or FILE.py:FUNCTION"
    add("--within", action="append", metavar="CLASS", help=f"for noes and densest: {classes}")
    add("--terminal", action="extend", nargs="+", metavar="V", help="for gadget: new edges may end there")
    add("--always", action="append", metavar="CLAIM", help="for gadget: it holds in every drawing")
    add("--sometimes", action="append", metavar="CLAIM", help="for gadget: it holds in some, and not in all")
    add = parser.add_argument_group("search").add_argument
    add_solver_arguments(add, "at most so much")
    add("--graph-time-limit", type=float, metavar="SECONDS", help="for each graph that is tried")
    add_long_run_arguments(add)
    add = parser.add_argument_group("output").add_argument
    written = "also write the graphs (.jsonl), or a sheet of their pictures (.svg, .pdf, ...)"
    add("-o", "--output", action="append", default=[], metavar="FILE", help=written)
    add_picture_arguments(add)
    add_reading_arguments(parser)


def run(arguments: Namespace) -> int:
    paths = Files(arguments.output, arguments.inputs).paths(arguments.what)
    frame = _frame(arguments)
    variant = {"outer": arguments.outer, "simple": arguments.simple}
    with ProgressLine() as line, line.logged() as logged:

        def progress(state: str, details: str) -> None:
            line.text, logged.state, logged.details = state + details, "searching", f": {state}{details}"

        finder = Finder(progress=progress, **variant, **{key: getattr(arguments, key) for key in _KEYWORDS})
        if frame is None:
            found = finder.among_dags(arguments.what, arguments.k, arguments.vertices, arguments.within)
        else:
            claims = arguments.always, arguments.sometimes
            found = finder.gadget(frame, arguments.k, arguments.vertices, arguments.terminal, *claims)
    ending = "complete" if found.complete else f"incomplete: {found.message}"
    try:
        sys.stdout.writelines(map(graph_line, found.graphs))
        sys.stdout.flush()
    finally:  # The files keep the graphs even if standard output is gone.
        complain(f"{found.summary} ({ending}; {found.seconds:.1f} s)")
        _write(found.graphs, frame, replace(Options(), **variant), paths, arguments)
    return Exit.ANSWERED if found.complete else Exit.OPEN


def _frame(arguments: Namespace) -> Graph | None:
    if arguments.what != "gadget":
        if arguments.inputs or arguments.terminal or arguments.always or arguments.sometimes:
            raise InputError("a frame, --terminal, --always and --sometimes are for `upk find gadget`")
        return None
    if len(arguments.inputs) != 1 or not arguments.terminal:
        raise InputError("`upk find gadget` needs one FRAME, and after it --terminal")
    if arguments.within:
        raise InputError("--within is for `upk find noes` and `upk find densest`")
    return the_graph(arguments)


def _write(
    graphs: Sequence[Graph],
    frame: Graph | None,
    options: Options,
    paths: Sequence[Path],
    arguments: Namespace,
) -> None:
    picture = cache(partial(sheet, graphs, frame, options, **picture_keywords(arguments)))
    for path in paths:
        if path.suffix.lower() in RESULT_SUFFIXES:
            content = "".join(map(graph_line, graphs)).encode()
        elif graphs:
            if len(graphs) > MOST_SHOWN:
                complain(f"{show(path)} shows the first {MOST_SHOWN} graphs")
            content = picture().rendered(path.suffix)
        else:
            complain(f"there is no graph, so {show(path)} is not written")
            continue
        with replacing(path) as stream:
            stream.write(content)
