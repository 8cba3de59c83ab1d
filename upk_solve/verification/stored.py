"""Reading back the certificates that are proofs by themselves. A new kind is entered here."""

from collections.abc import Callable, Mapping
from typing import Any

from upk_solve.verification import biclique
from upk_solve.verification.certificates import Certificate

_READERS: dict[str, Callable[[Mapping[str, Any]], Certificate]] = {biclique.KIND: biclique.Biclique.of_json}


def holds_proof(details: Mapping[str, Any]) -> bool:
    """Do a result's details hold such a certificate for its lower bound?"""
    stored = details.get("lower_bound")
    return isinstance(stored, dict) and str(stored.get("method")) in _READERS


def proof_in(details: Mapping[str, Any]) -> Certificate:
    """That certificate, not yet checked. Raises `InvalidProof` if it is malformed."""
    return _READERS[details["lower_bound"]["method"]](details["lower_bound"])
