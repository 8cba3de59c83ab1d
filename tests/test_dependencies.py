import ast
import re
import sys
import tomllib
from importlib.metadata import packages_distributions

from samples import ROOT


def test_every_imported_package_is_declared_with_a_lower_bound():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    requirements = project["dependencies"] + project["optional-dependencies"]["tuning"]
    declared = {re.match(r"([\w-]+)>=", requirement)[1] for requirement in requirements}
    imported = set()
    packages = ("upk_solve", "encodings", "experiments")
    for path in (path for top in packages for path in (ROOT / top).rglob("*.py")):
        for node in ast.walk(ast.parse(path.read_text())):
            if isinstance(node, ast.Import):
                imported.update(alias.name.partition(".")[0] for alias in node.names)
            elif isinstance(node, ast.ImportFrom):
                imported.add(node.module.partition(".")[0])
    outside = {name for name in imported - sys.stdlib_module_names if not name.startswith("upk_")}
    providers = packages_distributions()
    assert "pysat" in outside
    assert not {
        name for name in outside if declared.isdisjoint(p.lower().replace("_", "-") for p in providers[name])
    }
