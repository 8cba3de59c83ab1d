"""Working out a whole sweep, and checking it, before its first job starts."""

import re
from dataclasses import dataclass, field, replace
from pathlib import Path

from hydra._internal.core_plugins.basic_sweeper import BasicSweeper
from hydra.core.global_hydra import GlobalHydra
from hydra.core.override_parser.overrides_parser import OverridesParser
from omegaconf import DictConfig, OmegaConf, open_dict, read_write

from upk_experiments.config import Config, plain_config, study_of, typed
from upk_experiments.continuing import earlier_runs
from upk_experiments.faults import say
from upk_experiments.instances import Instances, load, spool_folder, spool_name, write_spool
from upk_experiments.launchers import most_jobs_at_once, prepare_launcher, shard_count
from upk_experiments.overrides import as_typed, check_files, quoted
from upk_experiments.provenance import foreign_code
from upk_experiments.runs import Settings
from upk_experiments.store import writing_to
from upk_experiments.turns import Plain, write_teams
from upk_solve.model import plugins
from upk_solve.search.options import check_question, parameter_owners
from upk_solve.values.errors import InputError
from upk_solve.values.options import Options, flattened

_NOT_SWEPT = ("experiment", "seeds", "shards", "store", "sweep")
_REPEATS_SHOWN = 10


@dataclass
class Plan:
    """`runs` maps the id of each settings to the ids of the graphs that this command runs under them.

    `codes` maps it to the hash of the plug-ins and the outside solver that they use.
    """

    store: Path
    runs: dict[str, set[str]] = field(default_factory=dict)
    codes: dict[str, str | None] = field(default_factory=dict)
    unreadable: int = 0


def settings_of(config: Config) -> Settings:
    options = Options(
        fixed_rotation=config.problem.fixed_rotation,
        outer=config.problem.outer,
        simple=config.problem.simple,
        fewest_crossings=config.problem.fewest_crossings,
        encoding=config.encoding.name,
        encoding_parameters=config.encoding.parameters,
        rules=config.encoding.rules,
        backend=config.backend.name,
        parameters=config.backend.parameters,
        methods=config.methods.use,
        method_parameters=flattened(config.methods.parameters),
        time_limit=config.limits.time,
        memory_limit=config.limits.memory,
        seed=config.seed,
    )
    # A sweep may set the parameters of a plug-in that only some of its jobs use.
    owners = parameter_owners(options)
    own = {key: value for key, value in options.method_parameters.items() if key.rpartition(".")[0] in owners}
    return Settings(config.problem.k, replace(options, method_parameters=own), config.tag, config.continued)


def plan_sweep(master: DictConfig) -> Plan:
    """Raises on any mistake in any job. Else spools the graphs and adds the shards to the sweep."""
    swept = _swept_in_files(master)
    configs = _configs(master, swept)
    jobs = [typed(Config, config) for config in configs]
    plan = Plan(Path(jobs[0].store).absolute())
    if jobs[0].study is not None:
        for job in jobs:
            study_of(job)
        _refuse_what_a_study_ignores(master)
        _hand_over(master, swept, len(jobs))
        return plan

    settings = [settings_of(job) for job in jobs]
    used = {key for each in settings for key in each.options.method_parameters}
    for job, each in zip(jobs, settings):
        unused = {key: value for key, value in flattened(job.methods.parameters).items() if key not in used}
        given = {**each.options.method_parameters, **unused}
        check_question(each.k, replace(each.options, method_parameters=given))
        if each.options.encoding in plugins.names():
            plugins.load_encoding(each.options.encoding)
        plan.codes[each.id] = foreign_code(each.options)
    spools = _load_instances(jobs)
    plan.unreadable = len({fault for instances in spools.values() for fault in instances.faults})
    shards = shard_count(master, jobs, max(len(each.lines) for each in spools.values()))
    for job, each in zip(jobs, settings):
        graphs = list(spools[spool_name(job.instances)].lines)
        plan.runs.setdefault(each.id, set()).update(
            graphs if job.shard is None else graphs[job.shard :: shards]
        )
    _count_starts(plan, {each.id: each for each in settings if each.continued})

    folder = spool_folder(plan.store, master.sweep)
    with writing_to(folder):
        folder.mkdir(parents=True, exist_ok=True)
    for name, instances in spools.items():
        write_spool(folder / name, instances)
    write_teams(folder, configs, most_jobs_at_once(master))
    added = {"sweep": quoted(master.sweep)}  # Or each job would read the clock anew.
    if shards > 1:
        added |= {"shards": str(shards), "shard": f"range({shards})"}
    _hand_over(master, added | swept, len(jobs) * (shards if jobs[0].shard is None else 1))
    return plan


def _count_starts(plan: Plan, continued: dict[str, Settings]) -> None:
    if continued:
        found = sum(
            len(earlier_runs(plan.store, each.to_json(), plan.codes[key], plan.runs[key]))
            for key, each in continued.items()
        )
        total = sum(len(plan.runs[key]) for key in continued)
        say(f"{found:,} of {total:,} runs have a shorter one in the store to continue from")


def _swept_in_files(master: DictConfig) -> dict[str, str]:
    """`backend=z3` on the command line ends a file's sweep over `backend.name` too, and the reverse."""

    def subject(word: str) -> str:
        return word.partition("=")[0].removesuffix(".name")

    chosen = set(map(subject, master.hydra.overrides.task))
    words = (as_typed(f"{key}={values}") for key, values in (master.hydra.sweeper.params or {}).items())
    return dict(word.split("=", 1) for word in words if subject(word) not in chosen)


def _hand_over(master: DictConfig, swept: dict[str, str], jobs: int) -> None:
    sweeper = master.hydra.sweeper
    with read_write(sweeper), open_dict(sweeper):
        sweeper.params = swept
    prepare_launcher(master, jobs)


def _configs(master: DictConfig, swept: dict[str, str]) -> list[Plain]:
    loader = GlobalHydra.instance().config_loader()
    words = [f"{key}={values}" for key, values in swept.items()]
    overrides = OverridesParser.create(loader).parse_overrides([*words, *master.hydra.overrides.task])
    for override in overrides:
        if override.is_sweep_override() and override.key_or_group in _NOT_SWEPT:
            raise InputError(f"{override.key_or_group} takes one value; run one command for each")
    [batch] = BasicSweeper.split_arguments(overrides, None)
    if not batch:
        raise InputError("the sweep is empty: one of its ranges or globs has no values")
    composed = [loader.load_sweep_config(master, words) for words in batch]
    check_files(composed)
    return list(map(plain_config, composed))


def _refuse_what_a_study_ignores(master: DictConfig) -> None:
    study = OmegaConf.to_yaml(master.study)
    for word in master.hydra.overrides.task:
        group = re.split(r"[.=]", word.lstrip("+~"))[0]
        if group not in ("experiment", "store", "study", "sweep") and f"${{{group}" not in study:
            keys = ", ".join(f"study.{key}" for key in master.study if key != "_target_")
            raise InputError(f"{word} has no effect on a study; its keys are {keys}")


def _load_instances(jobs: list[Config]) -> dict[str, Instances]:
    wanted = {spool_name(job.instances): job.instances for job in jobs}
    if sum(config.path == "-" for config in wanted.values()) > 1:
        raise InputError(
            "standard input can be read only once; to sweep over its instances, save it to a file"
        )
    for config in wanted.values():
        if config.path and Path(jobs[0].store).resolve().is_relative_to(Path(config.path).resolve()):
            raise InputError(
                "the store lies inside instances.path, where it would be read as graphs; move it"
            )
    is_fixed = any(job.problem.fixed_rotation for job in jobs)
    spools = {name: load(config, needs_rotation=is_fixed) for name, config in wanted.items()}
    for job in jobs:
        if job.problem.fixed_rotation and not spools[spool_name(job.instances)].any_rotation:
            raise InputError(
                "the rotation is to be fixed, but no graph has one; add instances.rotation=random or =any"
            )
    for fault in dict.fromkeys(fault for instances in spools.values() for fault in instances.faults):
        say(f"skipped: {fault}")
    if repeats := [repeat for instances in spools.values() for repeat in instances.repeats]:
        shown = ", ".join(repeats[:_REPEATS_SHOWN]) + ", ..." * (len(repeats) > _REPEATS_SHOWN)
        say(f"equal graphs run once, under the first name ({len(repeats):,} left out): {shown}")
    return spools
