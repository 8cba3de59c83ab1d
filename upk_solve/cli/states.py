"""`upk states`"""

from argparse import ArgumentParser, Namespace
from collections.abc import Iterator

from upk_solve.cli.claiming import add_claim_arguments, heading, inquire
from upk_solve.cli.outputs import crossing_lines, proof_path
from upk_solve.values.answers import States
from upk_solve.values.graph import show
from upk_solve.workbench.asking import Asking


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--of", action="append", required=True, metavar="CLAIM", help="one of the claims that make up a state"
    )
    add_claim_arguments(parser)


def run(arguments: Namespace) -> int:
    return inquire(arguments, arguments.of, Asking.states, _lines)


def _lines(found: States) -> Iterator[str]:
    yield heading(found)
    if found.states:
        yield from (f"  {number}: {show(claim)}" for number, claim in enumerate(found.claims, 1))
        yield "  ".join(f"{number:<5}" for number in range(1, len(found.claims) + 1)).rstrip()
    for values, example in found.states:
        yield "  ".join(f"{str(value).lower():<5}" for value in values).rstrip()
        yield from crossing_lines(example)
    count = f"{len(found.states):,} state{'s' * (len(found.states) != 1)}"
    if not found.complete:
        yield f"{count} so far; there may be more  ({found.message})"
    else:
        remark = f"  ({found.message})" if found.message else ""
        yield (f"{count}, and no other" if found.states else "no state: there is no drawing") + remark
    if found.proof:
        yield f"proof: {proof_path(found.proof)}"
