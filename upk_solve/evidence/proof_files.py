"""Where proofs are kept: three files of one stem in the user's folder."""

import hashlib
import os
from contextlib import suppress
from dataclasses import astuple
from pathlib import Path
from typing import Any

from upk_solve.evidence.proof import Proof
from upk_solve.runtime.whole_files import file_stem, replacing
from upk_solve.values.errors import InputError, InvalidProof
from upk_solve.values.graph import show

_SUFFIXES = (".recipe", ".cnf", ".drat")


def prepare_folder(folder: Path) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"cannot make the folder {show(folder)}: {error.strerror}") from error
    if not os.access(folder, os.W_OK):
        raise InputError(f"cannot write to the folder {show(folder)}: it is read-only")


def store(proof: Proof, folder: Path, name: str, k: int) -> dict[str, Any]:
    """Writes all three files or none. Returns the reference that the result keeps."""
    stem = f"{file_stem(name)}-k{k}-{hashlib.sha256(proof.recipe).hexdigest()[:10]}"
    paths = [folder / f"{stem}{suffix}" for suffix in _SUFFIXES]
    new = [path for path in paths if not path.exists()]
    try:
        for path, content in zip(paths, astuple(proof)):
            with replacing(path) as stream:
                stream.write(content)
    except BaseException:
        for path in new:
            with suppress(OSError):
                path.unlink()
        raise
    return {"k": k, "folder": str(folder.resolve()), "stem": stem}


def fetch(stem: str, folder: Path) -> Proof | None:
    """None if the folder has none of its files."""
    paths = [folder / Path(stem + suffix).name for suffix in _SUFFIXES]
    if not any(map(os.path.isfile, paths)):
        return None
    try:
        return Proof(*(path.read_bytes() for path in paths))
    except OSError as error:
        raise InvalidProof(f"{show(error.filename)}: {str(error.strerror).lower()}") from error
