"""The processes that a worker has started, such as outside solvers: they share its limits and its end."""

import time
from contextlib import suppress
from pathlib import Path

_SECONDS_TO_TIDY_UP = 1
_RUNNER = str(Path(__file__).parents[2] / "backends" / "runner.py")


def descendants_of(pid: int) -> list[int]:
    # psutil reads about every process of the machine, which is too slow for twenty looks a second.
    if not Path(f"/proc/{pid}/task/{pid}/children").exists():
        import psutil

        with suppress(psutil.Error):
            return [child.pid for child in psutil.Process(pid).children(recursive=True)]
    family = [pid]
    for parent in family:
        with suppress(OSError):
            for listing in Path(f"/proc/{parent}/task").glob("*/children"):
                family += map(int, listing.read_bytes().split())
    return family[1:]


def memory_mb_of_tree(pid: int) -> float:
    import psutil

    total = 0
    with suppress(psutil.Error):
        own = psutil.Process(pid).memory_info()
        total = own.rss
        for descendant in descendants_of(pid):
            with suppress(psutil.Error):
                # Until a new child has loaded its program, it shows its parent's memory.
                if (memory := psutil.Process(descendant).memory_info()).vms != own.vms:
                    total += memory.rss
    return total / 2**20


def cpu_seconds_of_tree(pid: int) -> float:
    import psutil

    total = 0.0
    for member in (pid, *descendants_of(pid)):
        with suppress(psutil.Error):
            total += sum(psutil.Process(member).cpu_times()[:4])
    return total


def end_all(descendants: list[int]) -> None:
    """After the worker's death. The runner of outside solvers ends by itself, once it has tidied up."""
    import psutil

    ending = []
    for pid in descendants:
        with suppress(psutil.Error):
            ending.append(process := psutil.Process(pid))
            if _RUNNER not in process.cmdline():
                process.kill()
    deadline = time.monotonic() + _SECONDS_TO_TIDY_UP
    for process in ending:
        with suppress(psutil.Error):
            while process.status() != psutil.STATUS_ZOMBIE and time.monotonic() < deadline:
                time.sleep(0.002)
