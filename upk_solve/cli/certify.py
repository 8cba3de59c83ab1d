"""`upk certify`"""

import shlex
from argparse import ArgumentParser, Namespace
from itertools import islice
from pathlib import Path
from typing import cast

from upk_solve.api.files import certify
from upk_solve.cli.terminal import Exit, ProgressLine
from upk_solve.formats.reading import Unreadable
from upk_solve.formats.results.result_files import read_stored
from upk_solve.values.errors import InputError
from upk_solve.values.graph import show
from upk_solve.values.result import Result


def add_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("result", metavar="RESULT", help="a file, a store, or - for standard input")
    add("-o", "--output", required=True, type=Path, metavar="DIR", help="the folder to write")
    add("--name", help="the result of this name, where there are several")
    add("--time-limit", type=float, metavar="SECONDS", help="for finding the proof")


def run(arguments: Namespace) -> int:
    stored = read_stored([arguments.result])
    found = list(
        islice((r for r in stored if isinstance(r, Unreadable) or arguments.name in (None, r.name)), 2)
    )
    for item in found:
        if isinstance(item, Unreadable):
            raise InputError(item.message)
    if len(found) != 1:
        several = "there are several results; choose one with --name"
        raise InputError(several if found else f"there is no result named {show(arguments.name)}")
    with ProgressLine() as progress:
        progress.text = f"{show(found[0].name)}: looking for a proof"
        statement = certify(cast(Result, found[0]), arguments.output, time_limit=arguments.time_limit)
    command = shlex.join(["python", "-I", "-S", str(arguments.output / "check.py"), str(arguments.output)])
    print(f"{statement}\nTo check that, run: {command}")
    return Exit.ANSWERED
