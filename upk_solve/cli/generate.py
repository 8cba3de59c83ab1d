"""`upk generate`"""

import sys
from argparse import ArgumentParser, Namespace, RawDescriptionHelpFormatter
from collections.abc import Iterator
from pathlib import Path

from upk_solve.cli.terminal import Exit
from upk_solve.families import FAMILIES, generate
from upk_solve.formats.graphs.graph_json import graph_line
from upk_solve.runtime.whole_files import replacing
from upk_solve.values.errors import InputError
from upk_solve.values.graph import show


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("family", metavar="FAMILY", help="one of those below")
    parser.add_argument("settings", nargs="*", default=[], metavar="KEY=VALUE", help="its parameters")
    parser.add_argument("-o", "--output", metavar="FILE", help="write to a .json or .jsonl file")
    parser.formatter_class = RawDescriptionHelpFormatter
    parser.epilog = "\n".join(_family_lines())


def run(arguments: Namespace) -> int:
    lines = map(graph_line, generate(arguments.family, **_parameters(arguments.settings)))
    if arguments.output is None:
        sys.stdout.writelines(lines)
        return Exit.ANSWERED
    if Path(arguments.output).suffix.lower() not in (".json", ".jsonl"):
        raise InputError(f"cannot write {show(arguments.output)}: the suffix must be .json or .jsonl")
    with replacing(arguments.output) as stream:
        stream.writelines(map(str.encode, lines))
    return Exit.ANSWERED


def _parameters(settings: list[str]) -> dict[str, str]:
    parameters: dict[str, str] = {}
    for setting in settings:
        key, equals, value = setting.partition("=")
        if not (key and equals):
            raise InputError(f"{show(setting)} is not KEY=VALUE")
        if key in parameters:
            raise InputError(f"the parameter {show(key)} is given twice")
        parameters[key] = value
    return parameters


def _family_lines() -> Iterator[str]:
    yield "families, with the defaults of their parameters:"
    for name, family in FAMILIES.items():
        yield f"  {name}: {family.description}"
        yield from (f"      {parameter!s:<20}{parameter.meaning}" for parameter in family.parameters)
