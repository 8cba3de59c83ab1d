"""`upk verify`"""

import json
from argparse import ArgumentParser, Namespace
from collections import Counter
from dataclasses import asdict
from functools import cache, partial

from upk_solve.cli.inputs import add_reading_arguments, the_graph
from upk_solve.cli.terminal import Exit, ProgressLine, complain, gravest
from upk_solve.evidence.audit import Auditor
from upk_solve.evidence.checking import CHECKERS, check_choice
from upk_solve.evidence.checks import Audit, Outcome
from upk_solve.evidence.claim_audit import audit_any
from upk_solve.formats.reading import Unreadable
from upk_solve.formats.results.answer_json import Stored
from upk_solve.formats.results.result_files import read_stored
from upk_solve.values.graph import Graph, show
from upk_solve.values.result import Result


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "results", nargs="+", metavar="RESULT", help="a file, a store, or - for standard input"
    )
    parser.add_argument("--graph", metavar="FILE", help="fail unless each result is about this graph")
    parser.add_argument("--proof", metavar="DIR", help="where the proofs are, if they have moved")
    parser.add_argument(
        "--checker",
        choices=CHECKERS,
        help="of proofs (default: built-in, and drat-trim too if it is on the PATH)",
    )
    parser.add_argument("--strict", action="store_true", help="count an unchecked claim as a failed check")
    parser.add_argument("--json", action="store_true", help="print one JSON object a line")
    add_reading_arguments(parser)


def run(arguments: Namespace) -> int:
    check_choice(arguments.checker)
    graph, statuses = cache(partial(_the_graph, arguments)), set()
    tally: Counter[Outcome] = Counter()
    not_checked: dict[str, None] = {}
    for result in read_stored(arguments.results):
        if isinstance(result, Unreadable):
            complain(result.message)
            statuses.add(Exit.BAD_INPUT)
            continue
        audit = _audit(result, arguments, graph(result.options.fixed_rotation) if arguments.graph else None)
        not_checked |= dict.fromkeys(audit.not_checked)
        tally.update(claim.outcome for claim in audit.claims)
        if arguments.json:
            print(json.dumps({"name": result.name, "ok": bool(audit), **asdict(audit)}), flush=True)
            continue
        lines = [f"{claim.outcome}: {claim.statement} ({claim.reason})" for claim in audit.claims]
        status = result.status if isinstance(result, Result) else "unknown"
        for line in lines or [f"nothing to check in a result that is {status}"]:
            print(f"{show(result.name)}: {line}", flush=True)
    if not_checked and not arguments.json:
        print(f"not checked: {', '.join(map(show, not_checked))}")
    if tally.total() > 2 and not arguments.json:
        print("claims: " + ", ".join(f"{tally[outcome]} {outcome}" for outcome in Outcome if tally[outcome]))
    failed = tally[Outcome.FAILED] or (arguments.strict and tally[Outcome.UNCHECKED])
    return gravest((*statuses, Exit.CHECK_FAILED * bool(failed)))


def _the_graph(arguments: Namespace, needs_rotation: bool) -> Graph:
    return the_graph(Namespace(**vars(arguments), inputs=[arguments.graph], fixed_rotation=needs_rotation))


def _audit(result: Stored, arguments: Namespace, graph: Graph | None) -> Audit:
    with ProgressLine() as line:

        def progress(activity: str) -> None:
            line.text = f"{show(result.name)}: {activity}"

        return audit_any(result, Auditor(arguments.proof, arguments.checker, progress), graph)
