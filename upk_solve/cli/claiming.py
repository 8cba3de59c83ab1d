"""What `ask` and `states` share: their options, and where their answers go."""

from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Iterable, Sequence
from functools import cache, partial
from pathlib import Path
from typing import TypeVar

from upk_solve.cli.inputs import add_reading_arguments, the_graph
from upk_solve.cli.outputs import Files, add_output_arguments, picture_keywords
from upk_solve.cli.searching import add_simple_argument, add_solver_arguments, options_of
from upk_solve.cli.terminal import Exit, ProgressLine, complain, gravest
from upk_solve.formats.results.answer_json import stored_line
from upk_solve.formats.results.proof_paths import for_a_file
from upk_solve.formats.results.result_files import RESULT_SUFFIXES
from upk_solve.runtime.signals import reacting
from upk_solve.runtime.whole_files import replacing
from upk_solve.values.answers import Answer, Inquiry, States
from upk_solve.values.errors import InputError
from upk_solve.values.graph import show
from upk_solve.values.result import Stop
from upk_solve.values.wording import conditions
from upk_solve.workbench.asking import Asking
from upk_solve.workbench.picture import examples_of, picture_of

Found = TypeVar("Found", States, list[Answer])

_CLAIMS = (
    "A claim is cross(a->b, c->d), crossed(a->b), below(u, v), left(a->b, a->c), a count such as "
    "crossings(a->b) >= 2 of one edge, two or none, or several joined by not, and, or, implies and brackets. "
    "Put it in single quotes, and a name with a space or a comma in double quotes. "
    "a->b[2] is the second of several parallel edges."
)


def add_claim_arguments(parser: ArgumentParser) -> None:
    parser.epilog = _CLAIMS
    parser.add_argument(
        "inputs", nargs=1, metavar="INPUT", help="a file with one graph, or - for standard input"
    )
    parser.add_argument(
        "-k", type=int, required=True, help="the most crossings on an edge without a capacity"
    )
    parser.add_argument(
        "--given",
        action="append",
        default=[],
        metavar="CLAIM",
        help="count only drawings in which this holds",
    )
    add = parser.add_argument_group("search").add_argument
    add("--fixed-rotation", action="store_true", help="keep the cyclic order of the edges at each vertex")
    add_simple_argument(add)
    add_solver_arguments(add, "for all claims together")
    add("--proof", type=Path, metavar="DIR", help="write a checkable proof of all that no drawing shows")
    written = "the answers (.json), or their drawings side by side (.svg, .pdf, ...)"
    add_output_arguments(parser, written, drawing_is_optional=False)
    add_reading_arguments(parser)


def inquire(
    arguments: Namespace,
    claims: Sequence[str],
    question: Callable[[Asking], Found],
    lines: Callable[[Found], Iterable[str]],
) -> int:
    files = Files(arguments.output, arguments.inputs)
    graph = the_graph(arguments)
    with ProgressLine() as line:

        def progress(activity: str) -> None:
            line.text = f"{show(graph.name)}: {activity}"

        settings = options_of(arguments), arguments.proof, arguments.crossings, progress
        found = question(Asking(graph, arguments.k, claims, arguments.given, *settings))
    items: Sequence[Answer | States] = [found] if isinstance(found, States) else found
    try:
        print(
            "\n".join(map(stored_line, map(for_a_file, items)) if arguments.json else lines(found)),
            flush=True,
        )
    finally:  # The files keep the answers even if standard output is gone.
        _write_or_print(found, items, files.paths(graph.name), arguments)
    for message in {item.message for item in items if item.stop in (Stop.BAD_INPUT, Stop.CRASHED)}:
        complain(str(message))
    return gravest(
        Exit.BAD_INPUT if item.stop is Stop.BAD_INPUT else Exit.OPEN for item in items if item.stop
    )


def heading(inquiry: Inquiry) -> str:
    given = "".join(f"\n  given {show(claim)}" for claim in inquiry.given)
    question = f"k = {inquiry.k}{conditions(inquiry.graph, inquiry.options)}"
    return f"{show(inquiry.name or 'graph')}, {question}  ({inquiry.seconds:.2f} s){given}"


def _write_or_print(
    found: States | list[Answer],
    items: Sequence[Answer | States],
    paths: Iterable[Path],
    arguments: Namespace,
) -> None:
    picture = cache(partial(picture_of, found, **picture_keywords(arguments)))
    is_kept = arguments.json
    try:
        for path in paths:
            if is_json := path.suffix.lower() in RESULT_SUFFIXES:
                content = "".join(f"{stored_line(for_a_file(item, path))}\n" for item in items).encode()
            elif examples_of(found):
                content = picture().rendered(path.suffix)
            else:
                complain(f"there is no drawing, so {show(path)} is not written")
                continue
            with reacting(lambda: None), replacing(path) as stream:
                stream.write(content)
            is_kept |= is_json
    except (InputError, KeyboardInterrupt):
        if not is_kept:
            print("\n".join(map(stored_line, map(for_a_file, items))), flush=True)
        raise
