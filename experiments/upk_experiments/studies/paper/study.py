"""The study's settings, and its table."""

from dataclasses import asdict, dataclass, field
from pathlib import Path

from upk_experiments.faults import say
from upk_experiments.markdown import markdown_table
from upk_experiments.studies.files import publish
from upk_experiments.studies.paper import gadget_lemmas, lower_bounds, testing, upper_bounds
from upk_experiments.studies.paper.checks import Check, Solver
from upk_solve.cli.terminal import Exit, gravest
from upk_solve.values.errors import InputError
from upk_solve.values.options import Options

_SECTIONS = {
    "lower": lower_bounds.checks,
    "upper": upper_bounds.checks,
    "testing": testing.checks,
    "gadgets": gadget_lemmas.checks,
}
_VERDICTS = {True: ("ok", Exit.ANSWERED), False: ("FAILED", Exit.CHECK_FAILED), None: ("open", Exit.OPEN)}


@dataclass
class Paper:
    """`conf/experiment/paper.yaml` explains the fields."""

    sections: list[str] = field(default_factory=lambda: list(_SECTIONS))
    time_limit: float = 60.0

    def __post_init__(self) -> None:
        if not self.sections or not set(self.sections) <= _SECTIONS.keys():
            raise InputError(f"study.sections must list some of {', '.join(_SECTIONS)}")
        Options(time_limit=self.time_limit)

    def run(self, store: Path) -> int:
        solver = Solver(store, Options(time_limit=self.time_limit), {"study": asdict(self)})
        checks: list[Check] = []
        for section in self.sections:
            say(f"checking the section {section}")
            checks += _SECTIONS[section](solver)
        rows = [(*check[:-1], _VERDICTS[check.holds][0]) for check in checks]
        publish(
            store / "paper.md", markdown_table(("claim", "instance", "expected", "found", "verdict"), rows)
        )
        return gravest(_VERDICTS[check.holds][1] for check in checks)
