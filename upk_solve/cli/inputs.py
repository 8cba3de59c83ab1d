"""The INPUT arguments of the commands that read graphs."""

from argparse import ArgumentParser, BooleanOptionalAction, Namespace
from collections.abc import Iterator
from dataclasses import fields
from itertools import islice

from upk_solve.formats.graphs.rotations import SOURCES
from upk_solve.formats.read_options import NAMES, PARTS, ReadOptions
from upk_solve.formats.reading import FORMATS, Unreadable, read_all
from upk_solve.values.errors import InputError
from upk_solve.values.graph import Graph, show


def add_input_arguments(parser: ArgumentParser, nargs: str = "+") -> None:
    parser.add_argument(
        "inputs", nargs=nargs, metavar="INPUT", help="a file, a folder, or - for standard input"
    )
    add_reading_arguments(parser)


def add_reading_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument_group("reading the input").add_argument
    add("--format", metavar="NAME", help=f"{', '.join(FORMATS)} (default: by suffix, else by content)")
    add("--charset", metavar="NAME", help="the text encoding, such as cp1250, where it is not Unicode")
    add("--directed", action="store_true", help="direct the edges of an undirected file as they are written")
    add("--delimiter", metavar="TEXT", help="what separates the columns of a table; also tab or space")
    add("--header", action=BooleanOptionalAction, help="whether the first row of a table is a header")
    add("--columns", metavar="TAIL,HEAD[,CAPACITY]", help="columns of an edge list, by name or number from 1")
    add("--keep-na", action="store_true", help="take NA, NULL and the like in a table for names")
    add("--names", choices=NAMES, help="name the vertices by their ids or by their labels")
    add(
        "--rotation-from",
        choices=SOURCES,
        help="where the rotation comes from (default for --fixed-rotation: attributes, else positions)",
    )
    add = parser.add_argument_group("changing the graph, in this order").add_argument
    add("--only", action="append", metavar="PART", help=f"keep {PARTS}; may be repeated")
    add("--without", action="append", metavar="PART", help="leave such a part out; may be repeated")
    add("--contract-cycles", action="store_true", help="make one vertex of all that lie on common cycles")
    add("--transitive-reduction", action="store_true", help="drop each edge that another path implies")


def graphs(arguments: Namespace) -> Iterator[Graph | Unreadable]:
    needs_rotation = getattr(arguments, "fixed_rotation", False)
    options = {field.name: getattr(arguments, field.name) for field in fields(ReadOptions)}
    options["rotation_from"] = arguments.rotation_from or ("either" if needs_rotation else "attributes")
    return read_all(arguments.inputs, **options)


def the_graph(arguments: Namespace) -> Graph:
    read = list(islice(graphs(arguments), 2))
    for item in read:
        if isinstance(item, Unreadable):
            raise InputError(item.message)
    if len(read) != 1 or isinstance(read[0], Unreadable):
        raise InputError(f"this needs one graph, but {show(arguments.inputs[0])} holds several or none")
    return read[0]
