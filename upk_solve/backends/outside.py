"""The back ends `dimacs:COMMAND` and `smtlib:COMMAND`: each call runs the command on the whole model."""

import re
import signal
import time
from abc import abstractmethod
from pathlib import Path

from upk_solve.backends.commands import Outcome, runner, words_of
from upk_solve.backends.files import SMT_HEAD, SMT_TAIL, Answer, answer_in, clause_lines
from upk_solve.backends.limits import Spent
from upk_solve.backends.session import Session
from upk_solve.backends.smtlib import LOWERINGS, SmtLowering
from upk_solve.model import TRUE, Assignment, Model
from upk_solve.values.errors import InputError, InternalError, SolverFault, SolverLimit
from upk_solve.values.graph import show
from upk_solve.values.options import Options

_SATISFIABLE, _UNSATISFIABLE = 10, 20  # The exit statuses of the SAT Competition.
_EFFORT_OF_A_START, _BYTES_PER_EFFORT = 30, 2000
_SECONDS_FOR_A_SCHEDULER = 0.5
_SHOWN = 200
_LIMITERS, _TIMED_OUT = ("timeout", "gtimeout", "prlimit"), 124
_SAYS_LIMIT = re.compile(
    rb"(?i)interrupted by (?:a )?time-?out|(?:time|resource) limit (?:reached|exceeded|hit)"
)


class OutsideSession(Session):
    """A call runs to its end, whatever effort it is given: only the clock could cut it short."""

    suffix: str

    def __init__(self, model: Model, options: Options, spent: Spent | None = None) -> None:
        super().__init__(model, options, spent)
        self.words = words_of(options.backend, options.seed)
        self.shown = show(options.backend)
        if self.options.parameters:
            raise InputError(
                f"{self.shown} takes no parameters of its own; put the solver's options in its command"
            )
        self._effort = 0

    def solve(self, effort: int | None = None) -> Assignment | None:
        path = runner().folder / f"model{self.suffix}"
        try:
            with path.open("wb") as stream:
                stream.writelines(self._file())
                self._effort += _EFFORT_OF_A_START + stream.tell() // _BYTES_PER_EFFORT
        except OSError as error:
            raise SolverFault(f"cannot write the model for {self.shown}: {error}") from error
        answer = self._answer(path)
        if answer == "unknown":
            raise SolverLimit(f"{self.shown} gave up without an answer")
        if answer == "unsatisfiable":
            return None
        if not answer[TRUE]:
            raise SolverFault(f"{self.shown} says satisfiable, but prints no usable values")
        if not self.model.is_satisfied_by(answer):
            raise InternalError(f"{self.shown} says satisfiable, but its values do not satisfy the model")
        return answer

    def effort(self) -> int:
        return self._effort

    @abstractmethod
    def _file(self) -> list[bytes]:
        """The model as it stands."""

    @abstractmethod
    def _answer(self, path: Path) -> Answer: ...

    def _run(self, *paths: Path) -> Outcome:
        start = time.monotonic()
        outcome = runner().run([*self.words, *map(str, paths)])
        if outcome.code in (-signal.SIGTERM, 128 + signal.SIGTERM):
            # A scheduler that ends the job signals the worker too. That must get here first: it is no crash.
            time.sleep(_SECONDS_FOR_A_SCHEDULER)
        self.threads = max(self.threads, round(outcome.cpu_seconds / max(time.monotonic() - start, 1)))
        if self._has_met_a_limit(outcome):
            raise SolverLimit(f"{self.shown} reached a limit of its own")
        if outcome.code < 0:
            raise self._fault(f"was killed ({signal.strsignal(-outcome.code)})", outcome)
        return outcome

    def _has_met_a_limit(self, outcome: Outcome) -> bool:
        killers = {signal.SIGXCPU, signal.SIGALRM, signal.SIGVTALRM}
        if any(Path(word).name in _LIMITERS for word in self.words):
            killers |= {signal.SIGKILL, signal.SIGTERM}
        if outcome.code == _TIMED_OUT or not killers.isdisjoint((-outcome.code, outcome.code - 128)):
            return True
        has_failed = outcome.code not in (0, _SATISFIABLE, _UNSATISFIABLE)
        return has_failed and bool(_SAYS_LIMIT.search(outcome.errors[-_SHOWN:] + outcome.output[-_SHOWN:]))

    def _read(self, outcome: Outcome, output: bytes, *statuses: int) -> Answer:
        """A verdict counts only from a command that has ended with one of the statuses."""
        try:
            answer = answer_in(output, self.suffix)
        except InputError as error:
            if outcome.code in statuses:
                raise self._fault(f"printed no answer: {error}", outcome) from error
        else:
            if answer == "unknown" or outcome.code in statuses:
                return answer
        raise self._fault(f"ended with status {outcome.code}", outcome)

    def _fault(self, what: str, outcome: Outcome) -> SolverFault:
        text = (outcome.errors.strip() or outcome.output)[-10 * _SHOWN :].decode(errors="replace").strip()
        last = f"; its last line: {show(text.splitlines()[-1].strip()[:_SHOWN])}" if text else ""
        return SolverFault(f"{self.shown} {what}{last}")


_with_a_result_file: set[str] = set()
"""The back ends that were seen to write their values only to a second file, as MiniSat does."""


class DimacsSession(OutsideSession):
    suffix = ".cnf"

    def __init__(self, model: Model, options: Options, spent: Spent | None = None) -> None:
        super().__init__(model, options, spent)
        self._clauses: list[bytes] = []
        self._count = 0
        if Path(self.words[0]).name.startswith("minisat"):
            _with_a_result_file.add(self.name)

    def _file(self) -> list[bytes]:
        clauses = self.new_clauses()
        self._count += len(clauses)
        self._clauses.append(b"".join(clause_lines(clauses)))
        return [f"p cnf {self.model.variable_count} {self._count}\n".encode(), *self._clauses]

    def _answer(self, path: Path) -> Answer:
        if self.name not in _with_a_result_file:
            outcome = self._run(path)
            answer = self._verdict(outcome, outcome.output)
            if not (isinstance(answer, Assignment) and re.search(rb"(?m)^SATISFIABLE\s*\Z", outcome.output)):
                return answer
            _with_a_result_file.add(self.name)
        (values := path.with_name("values")).unlink(missing_ok=True)
        outcome = self._run(path, values)
        return self._verdict(outcome, (values.is_file() and values.read_bytes()) or outcome.output)

    def _verdict(self, outcome: Outcome, output: bytes) -> Answer:
        answer = self._read(outcome, output, 0, _SATISFIABLE, _UNSATISFIABLE)
        expected = _UNSATISFIABLE if answer == "unsatisfiable" else _SATISFIABLE
        if answer != "unknown" and outcome.code not in (0, expected):
            raise self._fault(f"contradicts its own exit status {outcome.code}", outcome)
        return answer


class SmtLibSession(OutsideSession):
    suffix = ".smt2"
    lowerings = LOWERINGS

    def __init__(self, model: Model, options: Options, spent: Spent | None = None) -> None:
        super().__init__(model, options, spent)
        self._lowering = SmtLowering(model, portable=True, **self.lowering)
        self._commands: list[bytes] = []

    def _file(self) -> list[bytes]:
        self._commands.append("".join(f"{command}\n" for command in self._lowering.commands()).encode())
        return [SMT_HEAD, *self._commands, SMT_TAIL]

    def _answer(self, path: Path) -> Answer:
        outcome = self._run(path)
        # By the standard, a solver may answer each command.
        outcome = outcome._replace(output=re.sub(rb"(?m)^success\s*", b"", outcome.output))
        # After `unsat` the request for a model is an error, and some solvers then end with status 1.
        asked_in_vain = re.match(rb"\s*unsat\s+\(error\b", outcome.output)
        answer = self._read(outcome, outcome.output, 0, int(bool(asked_in_vain)))
        if answer == "unsatisfiable" and re.search(rb"(?ms)^\(error\b.*^unsat", outcome.output):
            raise self._fault("did not read the whole model", outcome)
        return answer
