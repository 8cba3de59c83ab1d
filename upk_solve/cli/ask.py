"""`upk ask`"""

from argparse import ArgumentParser, Namespace
from collections.abc import Iterator

from upk_solve.cli.claiming import add_claim_arguments, heading, inquire
from upk_solve.cli.outputs import crossing_lines, proof_path
from upk_solve.values.answers import Answer
from upk_solve.values.graph import show
from upk_solve.workbench.asking import Asking


def add_arguments(parser: ArgumentParser) -> None:
    add_claim_arguments(parser)
    parser.add_argument("claims", nargs="+", metavar="CLAIM", help="such as 'not crossed(a->b)'")


def run(arguments: Namespace) -> int:
    return inquire(arguments, arguments.claims, Asking.answers, _lines)


def _lines(answers: list[Answer]) -> Iterator[str]:
    yield heading(answers[0])
    for answer in answers:
        yield f"{answer.answer:<10}  {show(answer.claim)}" + (
            f"  ({answer.message})" if answer.message else ""
        )
        for word, example in (("true", answer.example), ("false", answer.counterexample)):
            if example is not None and example.crossings is not None:
                yield f"  {word} in a drawing with"
                yield from crossing_lines(example, "    ")
        if answer.proof:
            yield f"  proof: {proof_path(answer.proof)}"
