"""How CP-SAT is set up: our defaults, and the user's parameters on top."""

import os
from typing import Any

from google.protobuf import text_format
from ortools.sat import sat_parameters_pb2

from upk_solve.backends import trusted
from upk_solve.values.errors import InputError
from upk_solve.values.options import Options

LIMITS = {
    "max_number_of_conflicts": "num_conflicts",
    "max_time_in_seconds": "wall_time",
    "max_deterministic_time": "deterministic_time",
}
"""Each with the field of the response that it limits."""
_WORKERS = ("num_workers", "num_search_workers")
_MOST_WORKERS_WITHOUT_PRESOLVE = 9
"""With more, CP-SAT is reported to give a false INFEASIBLE: github.com/google/or-tools/issues/5295."""


class Parameters:
    def __init__(self, options: Options) -> None:
        given = _parsed(options)
        values = {field.name: value for field, value in given.ListFields()}
        changed = [field.name for field, value in given.ListFields() if value != field.default_value]
        self.limits: dict[str, float] = {name: values[name] for name in LIMITS if name in changed}
        self.megabytes: int | None = values.get("max_memory_in_mb")
        self.untrusted = [name for name in changed if name not in trusted.CPSAT]
        # The models are nearly all clauses: an LP, presolve and inprocessing cost more than they find.
        proto: Any = sat_parameters_pb2.SatParameters(
            random_seed=options.seed,
            catch_sigint_signal=False,
            linearization_level=0,
            cp_model_presolve=False,
            cp_model_probing_level=0,
            symmetry_level=0,
            use_sat_inprocessing=False,
        )
        if values.keys().isdisjoint(_WORKERS):
            proto.num_workers = 1
        elif not 0 < (given.num_workers or given.num_search_workers) <= _MOST_WORKERS_WITHOUT_PRESOLVE:
            proto.cp_model_presolve = True
            if not given.cp_model_presolve:
                self.untrusted += ["cp_model_presolve", *(name for name in _WORKERS if name in values)]
        proto.MergeFrom(given)
        self.threads: int = proto.num_workers or proto.num_search_workers or os.cpu_count() or 1
        proto.log_to_stdout = False
        self.logs: bool = given.log_search_progress and given.log_to_stdout
        self.text = text_format.MessageToString(proto)


def _parsed(options: Options) -> Any:
    """What counts is the parsed message, since the text of one value may set further parameters."""
    given = sat_parameters_pb2.SatParameters()
    for name, value in options.parameters.items():
        try:
            text_format.Merge(f"{name}: {value}", given)
        except text_format.ParseError as error:
            cause = "" if name in given.DESCRIPTOR.fields_by_name else "; it has none of that name"
            raise InputError(f"CP-SAT does not take the parameter {name}={value}{cause}") from error
    return given
