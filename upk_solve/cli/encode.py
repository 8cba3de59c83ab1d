"""`upk encode`"""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from upk_solve.api.outside_solvers import MODEL_FORMATS, write_model
from upk_solve.cli.inputs import add_input_arguments, the_graph
from upk_solve.cli.searching import add_problem_arguments, options_of
from upk_solve.cli.terminal import Exit, complain
from upk_solve.search.options import check_question


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("-k", type=int, required=True, help="the most crossings on an edge")
    parser.add_argument("-o", "--output", required=True, metavar="FILE", help=" ".join(MODEL_FORMATS))
    parser.add_argument("--order", metavar="V,V,...", help="for levels: the vertices from bottom to top")
    add_input_arguments(parser)
    add_problem_arguments(parser)
    parser.epilog = "Here auto stands for subdivision, or for circular with --outer."


def run(arguments: Namespace) -> int:
    options = options_of(arguments)
    check_question(arguments.k, options)
    graph = the_graph(arguments)
    order = None if arguments.order is None else arguments.order.split(",")
    if advice := write_model(graph, arguments.k, options, order, Path(arguments.output)):
        complain(advice)
    return Exit.ANSWERED
