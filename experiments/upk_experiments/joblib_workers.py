"""Left alone, joblib's workers go on after the command is killed."""

import os
import threading
import time
from typing import Any

from joblib import register_parallel_backend
from joblib.parallel import LokyBackend

_SECONDS_BETWEEN_LOOKS = 0.2


def end_workers_with_this_process() -> None:
    """Hydra's launcher always asks for the back end `loky`, so ours takes that name."""

    class Watched(LokyBackend):  # type: ignore[misc]
        def configure(self, *arguments: Any, **keywords: Any) -> Any:
            return super().configure(*arguments, initializer=_watch, initargs=(os.getpid(),), **keywords)

    register_parallel_backend("loky", Watched)


def _watch(parent: int) -> None:
    def wait() -> None:
        while os.getppid() == parent:
            time.sleep(_SECONDS_BETWEEN_LOOKS)
        os._exit(1)

    threading.Thread(target=wait, daemon=True).start()
