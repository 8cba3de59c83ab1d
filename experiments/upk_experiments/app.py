"""`upk-experiment`: the Hydra app."""

import os
import sys
import warnings
from argparse import Action, ArgumentParser
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import Any

import hydra
from hydra.core.config_store import ConfigStore
from hydra.experimental.callback import Callback
from hydra.plugins.sweeper import Sweeper
from hydra.utils import to_absolute_path
from omegaconf import DictConfig

from upk_experiments.config import Config, plain_config, study_of, typed, typed_config
from upk_experiments.faults import JobCancelled, JobFailed, exiting_on_faults
from upk_experiments.overrides import as_typed
from upk_solve.model import plugins
from upk_solve.runtime.signals import ending_like_ctrl_c
from upk_solve.values.errors import InputError

_PACKAGE = Path(__file__).parent
# The wheel holds conf/ inside the package; a checkout has it at the top.
_CONF = _PACKAGE / "conf" if (_PACKAGE / "conf").is_dir() else _PACKAGE.parents[1] / "conf"

# What must end with the command. Hydra pickles its callbacks for each job, so they cannot hold it.
_until_exit = ExitStack()


def main() -> None:
    ConfigStore.instance().store(name="upk_schema", node=Config)
    _offer_plugins()
    os.environ["HYDRA_FULL_ERROR"] = "1"  # Makes Hydra raise its errors, which are then worded here.
    sys.argv[1:] = _for_hydra(sys.argv[1:])
    with exiting_on_faults(), ending_like_ctrl_c(), _unchecked_lazy_help(), _checked_once(), _until_exit:
        hydra.main(str(_CONF), "config", version_base="1.3")(job)()


def _offer_plugins() -> None:
    """Makes each installed encoding and back end an option of its group."""
    # A user's own file of the same name wins, and Hydra would take ours for its schema.
    warnings.filterwarnings("ignore", r"\s*'(encoding|backend)/.*' is validated against ConfigStore schema")
    for group, entry_points in {"encoding": plugins.ENCODINGS, "backend": plugins.BACKENDS}.items():
        for name in plugins.names(entry_points):
            if not (_CONF / group / f"{name}.yaml").exists():
                ConfigStore.instance().store(group=group, name=name, node={"name": name})


def _for_hydra(words: list[str]) -> list[str]:
    # Hydra's guide selects an experiment with a plus, so both spellings are in use.
    words = [word.removeprefix("+") if word.startswith("+experiment=") else word for word in words]
    words = list(map(as_typed, words))
    # Given a mistake, Hydra cannot read hydra.mode, and would blame the commas of a sweep instead.
    return words if any(word.startswith("-") for word in words) else ["--multirun", *words]


@contextmanager
def _unchecked_lazy_help() -> Iterator[None]:
    """Python 3.14 checks a help text as it is added, and one of Hydra 1.3's is no string."""
    add_argument = ArgumentParser.add_argument

    def add_then_describe(parser: ArgumentParser, *names: str, **keywords: Any) -> Action:
        lazy = None if isinstance(keywords.get("help"), str) else keywords.pop("help", None)
        action = add_argument(parser, *names, **keywords)
        action.help = lazy or action.help
        return action

    setattr(ArgumentParser, "add_argument", add_then_describe)  # noqa: B010
    try:
        yield
    finally:
        delattr(ArgumentParser, "add_argument")  # The inherited one shows again.


@contextmanager
def _checked_once() -> Iterator[None]:
    """`Supervisor` checks the jobs. Hydra would again, for each shard: minutes before a large array."""
    validate = Sweeper.validate_batch_is_legal
    setattr(Sweeper, "validate_batch_is_legal", lambda *_: None)  # noqa: B010
    try:
        yield
    finally:
        setattr(Sweeper, "validate_batch_is_legal", validate)  # noqa: B010


class Supervisor(Callback):
    """Checks every job before the first one starts, then follows the store while they run."""

    def on_run_start(self, config: DictConfig, **kwargs: Any) -> None:
        with exiting_on_faults():
            raise InputError("leave hydra.mode at MULTIRUN: a single job is a sweep of one")

    def on_multirun_start(self, config: DictConfig, **kwargs: Any) -> None:
        from upk_experiments.plan import plan_sweep
        from upk_experiments.progress import following

        with exiting_on_faults():  # Hydra would turn any lesser exception into a warning, and go on.
            plan = plan_sweep(config)
            if plan.runs:
                _until_exit.enter_context(following(plan))

    def on_multirun_end(self, config: DictConfig, **kwargs: Any) -> None:
        from upk_experiments.instances import remove_spools, spool_folder
        from upk_experiments.launchers import tidy_launcher

        remove_spools(spool_folder(Path(config.store), config.sweep))
        tidy_launcher(config)


def job(composed: DictConfig) -> None:
    """A share of the runs on one shard of the graphs, or one study."""
    try:
        _work(composed)
    except KeyboardInterrupt:
        if "SUBMITIT_EXECUTOR" in os.environ:  # It passes on only an Exception; else the command would wait.
            raise JobCancelled from None
        raise


def _work(composed: DictConfig) -> None:
    config = typed_config(composed)
    store = Path(to_absolute_path(config.store))
    if config.study is not None:
        store.mkdir(parents=True, exist_ok=True)
        if status := study_of(config).run(store):
            raise JobFailed(status)
        return

    from upk_experiments.instances import spool_folder, spooled_graphs
    from upk_experiments.plan import settings_of
    from upk_experiments.runs import complete_in_turns
    from upk_experiments.turns import Team

    spool = spool_folder(store, config.sweep)
    if not (team := Team(spool, plain_config(composed))).has_work:
        return
    tasks = team.share(*spooled_graphs(spool, config.instances, config.shard or 0, config.shards or 1))
    complete_in_turns(store, tasks, [(settings_of(typed(Config, each)), each) for each in team.configs])
