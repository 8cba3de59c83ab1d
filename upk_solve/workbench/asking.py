"""From a question to its answers, whatever limit cuts in on the way."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from time import perf_counter
from typing import Any

from upk_solve.backends import backend_named, solver_version
from upk_solve.evidence.proof_files import prepare_folder, store
from upk_solve.methods.claims import Pinned
from upk_solve.model.claims.parsing import Vocabulary
from upk_solve.search.options import check_question
from upk_solve.search.tally import cut_short
from upk_solve.search.workers.supervisor import Job
from upk_solve.values.answers import Answer, State, States, Verdict
from upk_solve.values.errors import InputError, InternalError, UpkError
from upk_solve.values.graph import Graph
from upk_solve.values.options import AUTO, Options
from upk_solve.values.result import Result, Status, Stop
from upk_solve.workbench.goals import Example, Exhausted, Goal, Setting, all_states, each_claim


@dataclass
class _Found:
    examples: dict[tuple[bool, ...], Result] = field(default_factory=dict)
    refuted: set[Goal] = field(default_factory=set)
    proofs: dict[Goal, dict[str, Any]] = field(default_factory=dict)
    stop: Stop | None = None
    message: str | None = None
    seconds: float = 0.0


@dataclass(frozen=True)
class Asking:
    """Bad input and a failed check are raised. A limit and Ctrl-C end up in `stop`."""

    graph: Graph
    k: int
    claims: Sequence[str]
    given: Sequence[str]
    options: Options
    proof: Path | None = None
    crossings: bool = False
    progress: Callable[[str], None] = lambda _: None

    def answers(self) -> list[Answer]:
        found = self._run(each_claim)
        return [self._answer(i, found) for i in range(len(self.claims))]

    def states(self) -> States:
        found = self._run(all_states)
        return States(
            claims=tuple(self.claims),
            complete=None in found.refuted,
            states=tuple(
                State(values, found.examples[values]) for values in sorted(found.examples, reverse=True)
            ),
            **self._common(found, None, settled=False),
        )

    def _answer(self, i: int, found: _Found) -> Answer:
        shown = {values[i]: example for values, example in reversed(found.examples.items())}
        goal: Goal = (i, True not in shown) if shown else None
        if len(shown) == 2:
            verdict = Verdict.SOMETIMES
            if not found.refuted.isdisjoint(((i, True), (i, False))):
                raise InternalError(
                    f"a drawing was found for {self.claims[i]!r} that the solver had ruled out"
                )
        elif goal in found.refuted:
            verdict = Verdict.NO_DRAWING if not shown else Verdict.ALWAYS if True in shown else Verdict.NEVER
        else:
            verdict = Verdict.UNKNOWN
        is_backed = goal in found.refuted and (self.proof is None or goal in found.proofs)
        return Answer(
            claim=self.claims[i],
            answer=verdict,
            example=shown.get(True),
            counterexample=shown.get(False),
            **self._common(found, goal, settled=len(shown) == 2 or is_backed),
        )

    def _common(self, found: _Found, goal: Goal, *, settled: bool) -> dict[str, Any]:
        """A limit is no concern of an answer that was `settled` before it."""
        cause = {"stop": found.stop, "message": found.message}
        return {
            "graph": self.graph,
            "k": self.k,
            "given": tuple(self.given),
            "proof": found.proofs.get(goal),
            "seconds": found.seconds,
            "options": self.options,
            "versions": self._versions,
            **({} if settled else cause),
        }

    def _run(self, search: Callable[[Setting], Iterator[Example | Exhausted]]) -> _Found:
        start, options, found = perf_counter(), self.options, _Found()
        job = Job(
            search,
            self._setting(),
            time_limit=options.time_limit,
            memory_limit=options.memory_limit,
            preload=[backend_named(options.backend).module_name],
        )
        blank = Result(
            name=self.graph.name, graph=self.graph, status=Status.UNKNOWN, k=self.k, options=options
        )
        self.progress("looking for a drawing")
        try:
            with closing(iter(job)) as findings:
                for finding in findings:
                    if isinstance(finding, Example):
                        found.examples[finding.values] = self._example(blank, finding, perf_counter() - start)
                    else:
                        self._note(finding, found)
                    self.progress(f"{len(found.examples)} drawings, {len(found.refuted)} refutations")
        except (InputError, InternalError):
            raise
        except (UpkError, KeyboardInterrupt) as error:
            ended = cut_short(blank, error)
            found.stop, found.message = ended.stop, ended.message
        found.seconds = perf_counter() - start
        return found

    def _setting(self) -> Setting:
        options = self.options
        check_options(self.k, options)
        if not self.claims:
            raise InputError("there is no claim to ask about")
        parse = Vocabulary(self.graph).parse
        problem = self.graph.problem(self.k, **options.variant)
        setting = Setting(
            self.graph, problem, parse(self.given), parse(self.claims), options, self.proof is not None
        )
        if self.proof is not None:
            prepare_folder(self.proof)
        return setting

    def _example(self, blank: Result, drawn: Example, seconds: float) -> Result:
        return replace(
            blank,
            status=Status.YES,
            upper=drawn.upper,
            drawing=drawn.drawing,
            crossings=drawn.crossings if self.crossings else None,
            seconds=seconds,
            method=Pinned.name,
            versions=self._versions,
        )

    def _note(self, refuted: Exhausted, found: _Found) -> None:
        found.refuted.add(refuted.goal)
        if refuted.proof is not None and self.proof is not None:
            try:
                found.proofs[refuted.goal] = store(refuted.proof, self.proof, self.graph.name, self.k)
            except InputError as error:  # The answer stands all the same.
                found.stop, found.message = Stop.BAD_INPUT, str(error)

    @cached_property
    def _versions(self) -> dict[str, str]:
        return solver_version(self.options.backend)


def check_options(k: int, options: Options) -> None:
    check_question(k, options)
    if options.outer or options.encoding != AUTO or options.rules is not None or options.methods is not None:
        raise InputError(
            "questions about all drawings have one model, and take no outer, encoding, rules or methods"
        )
    if options.fewest_crossings:
        raise InputError(
            'questions about all drawings take no fewest_crossings; use given="crossings() <= N"'
        )
