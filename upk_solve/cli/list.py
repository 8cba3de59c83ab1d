"""`upk list`"""

import json
from argparse import ArgumentParser, Namespace

from upk_solve.api.catalogue import available
from upk_solve.cli.terminal import Exit
from upk_solve.search.options import method_parameters


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="print one JSON object")


def run(arguments: Namespace) -> int:
    topics = available()
    if arguments.json:
        print(json.dumps(topics))
        return Exit.ANSWERED
    described = method_parameters().items()
    topics["method_parameters"] = {f"{name}={default}": line for name, (default, line) in described}
    for topic, entries in topics.items():
        print(f"{topic.replace('_', ' ')}:")
        width = max(map(len, entries))
        for name, description in entries.items():
            print(f"  {name:<{width}}  {description}")
    return Exit.ANSWERED
