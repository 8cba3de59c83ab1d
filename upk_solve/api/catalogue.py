"""What can be named in an option."""

from typing import Any

from upk_solve.formats.reading import FORMATS
from upk_solve.pictures import PICTURE_FORMATS


def available() -> dict[str, dict[str, Any]]:
    """Each name with a line of description, but each of the `method_parameters` with its default."""
    from upk_solve.api.outside_solvers import MODEL_FORMATS
    from upk_solve.backends import described_backends
    from upk_solve.families import FAMILIES
    from upk_solve.search.options import described_encodings, described_methods, method_parameters
    from upk_solve.values.rules import RULES

    return {
        "encodings": described_encodings(),
        "backends": described_backends(),
        "methods": described_methods(),
        "method_parameters": {name: default for name, (default, _) in method_parameters().items()},
        "rules": {name: rule.description for name, rule in RULES.items()},
        "families": {name: _usage(family) for name, family in FAMILIES.items()},
        "input formats": dict(FORMATS),
        "picture formats": dict(PICTURE_FORMATS),
        "model formats": dict(MODEL_FORMATS),
    }


def _usage(family: Any) -> str:
    keys = " ".join(map(str, family.parameters))
    return f"{family.description} [{keys}]" if keys else str(family.description)
