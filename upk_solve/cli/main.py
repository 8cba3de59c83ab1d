"""Choosing the command, and turning what goes wrong into one line and an exit status."""

import os
import sys
from collections.abc import Sequence
from importlib import import_module
from io import TextIOWrapper

from upk_solve.cli.parser import Parser
from upk_solve.cli.terminal import Exit, complain
from upk_solve.runtime.signals import ending_like_ctrl_c
from upk_solve.runtime.versions import versions
from upk_solve.values.errors import InputError, LimitExceeded, UpkError

# Each is a module here with `add_arguments(parser)` and `run(arguments)`. Only the chosen one is imported.
_COMMANDS = {
    "solve": "decide whether there is an upward drawing with at most K crossings on each edge",
    "lcr": "find the upward local crossing number, or bounds on it",
    "verify": "check stored results without searching again",
    "certify": "write a result's bounds in a form that one short file checks, without upk-solve",
    "draw": "make a picture of a stored result",
    "encode": "write a model for an outside solver",
    "decode": "turn an outside solver's answer into a result",
    "generate": "write graphs of a family as JSON, one a line",
    "ask": "tell whether claims about crossings, heights and sides hold in every drawing, in none or in some",
    "states": "list the combinations of truth values that claims take in the drawings",
    "find": "search over graphs: the minimal noes, the densest yes, or the smallest gadget",
    "gadget": "validate the hardness reduction on one instance, or a gadget of your own",
    "construct": "draw by one of the paper's constructions, with no solver",
    "list": "show the encodings, back ends, methods, rules, families and formats",
}


def main(argv: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if argv is None else argv)
    if isinstance(sys.stdout, TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        with ending_like_ctrl_c():
            status = _run(words)
        sys.stdout.flush()
        return status
    except UpkError as error:
        complain(str(error))
        kinds = ((InputError, Exit.BAD_INPUT), (LimitExceeded, Exit.OPEN))
        return next((status for kind, status in kinds if isinstance(error, kind)), Exit.CHECK_FAILED)
    except (KeyboardInterrupt, MemoryError) as error:
        complain("interrupted" if isinstance(error, KeyboardInterrupt) else "out of memory")
        return Exit.OPEN
    except OSError as error:
        where = error.filename or "standard output"
        complain(
            f"{where}: {'closed by the reader' if isinstance(error, BrokenPipeError) else error.strerror}"
        )
        # Python would try the same output again as it exits.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return Exit.BAD_INPUT


def _run(words: list[str]) -> int:
    parser = Parser(
        words=words[:1],
        prog="upk",
        description="Exact solver for upward k-planarity.",
        epilog="Exit status: 0 answered, 1 a check failed, 2 bad input, 3 a limit left an answer open.",
    )
    if "--version" in words:
        parser.add_argument("--version", action="version", version=f"upk {versions()['upk-solve']}")
    else:
        parser.add_argument("--version", action="store_true", help="show the version and exit")
    commands = parser.add_subparsers(metavar="COMMAND", required=True)
    for name, summary in _COMMANDS.items():
        subparser = commands.add_parser(
            name, help=summary, description=summary, allow_abbrev=False, words=words
        )
        if words[:1] == [name]:
            command = import_module(f"upk_solve.cli.{name}")
            command.add_arguments(subparser)
            return int(command.run(subparser.parse_intermixed_args(words[1:])))
    parser.parse_args(words)
    raise InputError("the command must come first")
