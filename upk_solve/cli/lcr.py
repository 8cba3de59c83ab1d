"""`upk lcr`"""

from argparse import ArgumentParser, Namespace

from upk_solve.cli.inputs import graphs
from upk_solve.cli.searching import add_search_arguments, search_all
from upk_solve.formats.results.result_files import read_results
from upk_solve.values.errors import InputError


def add_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add(
        "--from",
        dest="stored",
        nargs="+",
        metavar="RESULT",
        help="go on from stored results, in place of INPUT",
    )
    add("--explain", action="store_true", help="show the part that forces the lower bound")
    add_search_arguments(parser, nargs="*")


def run(arguments: Namespace) -> int:
    if bool(arguments.inputs) == bool(arguments.stored):
        raise InputError("give INPUT or --from RESULT" + ", not both" * bool(arguments.inputs))
    changes = arguments.only, arguments.without, arguments.contract_cycles, arguments.transitive_reduction
    if arguments.stored and any(changes):
        raise InputError("--from goes on with the same graph; to change it, give the result as INPUT")
    if arguments.inputs:
        return search_all(arguments, None, graphs(arguments))
    arguments.inputs = arguments.stored  # So no output overwrites them.
    return search_all(arguments, None, read_results(arguments.stored))
