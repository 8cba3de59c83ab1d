"""`upk decode`"""

from argparse import ArgumentParser, Namespace

from upk_solve.api.files import decode
from upk_solve.cli.outputs import Reporter, add_output_arguments


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("model", metavar="MODEL", help="the file that `upk encode` wrote")
    parser.add_argument("answer", metavar="ANSWER", help="the solver's output, or - for standard input")
    parser.add_argument("--encoding", metavar="FILE.py:CLASS", help="needed if the model was made by that")
    add_output_arguments(parser)


def run(arguments: Namespace) -> int:
    reporter = Reporter(arguments)
    reporter.report(decode(arguments.model, arguments.answer, encoding=arguments.encoding))
    return reporter.status
