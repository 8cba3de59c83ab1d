"""Fitting a sweep to its launcher: how many shards, how many jobs at once, and where submitit writes."""

import itertools
import math
import os
import re
from pathlib import Path

from omegaconf import DictConfig, OmegaConf, read_write

from upk_experiments.config import Config
from upk_experiments.faults import say
from upk_solve.formats.graphs.identity import digest
from upk_solve.values.errors import InputError
from upk_solve.values.graph import show

_SHARDS_A_CORE = 2
_LARGEST_JOB_ARRAY = 1000  # Within Slurm's default MaxArraySize.
_SLURM_SIGNALS_EARLY = 60  # By up to this many seconds, says sbatch's manual on --signal.
_LOCAL_SIGNAL_DELAY = 30  # The default of submitit's LocalExecutor, for which Hydra has no key.
_SECONDS_TO_START_A_JOB, _SECONDS_BETWEEN_RUNS = 10, 3
_SHARE_OF_JOB_TIME = 0.9
_SHARD_WITHOUT_TIME_LIMIT = 100
# submitit and Slurm expand %j and the like. Slurm drops a backslash, and misreads the shell's escaped quote.
_SPECIAL_IN_A_PATH = re.compile(r"[%\\'\n]")


def shard_count(master: DictConfig, jobs: list[Config], graphs: int) -> int:
    launcher, chosen = master.hydra.launcher, jobs[0].shards
    if "n_jobs" in launcher:  # joblib: enough jobs to keep each core busy to the end.
        return chosen or min(graphs, math.ceil(_SHARDS_A_CORE * _cores(launcher) / len(jobs)))
    if not _is_submitit(launcher):
        return chosen or 1
    seconds = max(job.limits.time or math.inf for job in jobs)
    size = _SHARD_WITHOUT_TIME_LIMIT if seconds == math.inf else _runs_in_a_job(launcher, seconds)
    if size < 1 and not chosen:
        minutes = next(
            m for m in itertools.count(int(seconds // 60) + 1) if _runs_in_a_job(launcher, seconds, m) >= 1
        )
        raise InputError(
            f"a run may take {seconds:g} s, and a job may be stopped {_warning_seconds(launcher)} s early, "
            f"so raise hydra.launcher.timeout_min from {launcher.timeout_min} to {minutes} or more"
        )
    shards = chosen or math.ceil(graphs / size)
    if seconds < math.inf and math.ceil(graphs / shards) > size:
        say(
            f"with shards={shards} a job has up to {math.ceil(graphs / shards):,} runs, but time for only "
            f"{max(size, 0):,} that reach their limit; repeat the command if jobs are cut off"
        )
    return shards


def most_jobs_at_once(master: DictConfig) -> int | None:
    """With some to spare, where jobs may end early. None for a cluster."""
    if "n_jobs" in (launcher := master.hydra.launcher):
        return _SHARDS_A_CORE**2 * _cores(launcher)
    return 1 if launcher._target_.endswith(".BasicLauncher") else None


def _cores(joblib: DictConfig) -> int:
    return int(joblib.n_jobs) if joblib.n_jobs > 0 else os.cpu_count() or 1


def _runs_in_a_job(launcher: DictConfig, seconds: float, minutes: int | None = None) -> int:
    """So many end before submitit's signal, even if each takes its whole limit."""
    window = 60 * (minutes or launcher.timeout_min) - _warning_seconds(launcher) - _SECONDS_TO_START_A_JOB
    return int(_SHARE_OF_JOB_TIME * window // (seconds + _SECONDS_BETWEEN_RUNS))


def _warning_seconds(launcher: DictConfig) -> int:
    delay = OmegaConf.select(launcher, "signal_delay_s", default=_LOCAL_SIGNAL_DELAY)
    return int(delay) + _SLURM_SIGNALS_EARLY * _is_slurm(launcher)


def prepare_launcher(master: DictConfig, jobs: int) -> None:
    """Changes `master`, from which Hydra is about to make the sweeper and the launcher."""
    if "n_jobs" in master.hydra.launcher:
        from upk_experiments.joblib_workers import end_workers_with_this_process

        end_workers_with_this_process()
    if _is_submitit(master.hydra.launcher):
        with read_write(master.hydra):
            _cap_batches(master, jobs)
            _route_logs(master)


def tidy_launcher(master: DictConfig) -> None:
    """Only once all jobs have ended, since they go on without the command."""
    if link := _log_link(master):
        link.unlink(missing_ok=True)


def _cap_batches(master: DictConfig, jobs: int) -> None:
    """Slurm refuses a larger array, and the local executor starts all that it is given at once."""
    sweeper, is_slurm = master.hydra.sweeper, _is_slurm(master.hydra.launcher)
    if sweeper.max_batch_size is None:
        sweeper.max_batch_size = _LARGEST_JOB_ARRAY if is_slurm else os.cpu_count() or 1
    if is_slurm and 0 < sweeper.max_batch_size < jobs:
        say(
            f"{jobs:,} jobs go out as {math.ceil(jobs / sweeper.max_batch_size):,} arrays, one after the "
            "other, so keep this command running; a longer hydra.launcher.timeout_min gives fewer"
        )


def _route_logs(master: DictConfig) -> None:
    """Gives submitit a plain link to the sweep's folder, if it would take the real path for a pattern."""
    launcher, folder = master.hydra.launcher, Path(master.hydra.sweep.dir)
    if not ((link := _log_link(master)) and Path(launcher.submitit_folder).is_relative_to(folder)):
        return
    try:
        folder.mkdir(parents=True, exist_ok=True)
        link.unlink(missing_ok=True)
        link.symlink_to(folder.absolute())
    except OSError as error:
        raise InputError(
            f"submitit cannot use the path {show(folder.absolute())}, and a link to it cannot be made in "
            f"{show(link.parent)} ({error.strerror}); set hydra.launcher.submitit_folder to a shared folder"
        ) from error
    launcher.submitit_folder = str(link / Path(launcher.submitit_folder).relative_to(folder))


def _log_link(master: DictConfig) -> Path | None:
    """It lies in the nearest folder with a plain name, which the nodes most likely share too."""
    launcher, folder = master.hydra.launcher, Path(master.hydra.sweep.dir)
    if not (_is_submitit(launcher) and _SPECIAL_IN_A_PATH.search(str(folder.absolute()))):
        return None
    plain = next(each for each in folder.absolute().parents if not _SPECIAL_IN_A_PATH.search(str(each)))
    return plain / f".upk-sweep-{digest(str(folder.absolute()))[:12]}"


def _is_submitit(launcher: DictConfig) -> bool:
    return "submitit_folder" in launcher


def _is_slurm(launcher: DictConfig) -> bool:
    return "array_parallelism" in launcher
