import subprocess
import sys

import pytest

from samples import random_graph
from upk_solve import kernel
from upk_solve.methods import Bounds
from upk_solve.search.findings import findings
from upk_solve.values.errors import LimitExceeded
from upk_solve.values.options import Options
from upk_solve.values.question import Question


def test_a_small_graph_never_imports_numba():
    script = """
import sys
from itertools import combinations, islice
from upk_solve import Graph
from upk_solve.methods import Bounds, Question
from upk_solve.search.findings import findings
from upk_solve.values.options import Options
question = Question.about(Graph(combinations(range(8), 2)), Options())
found = list(islice(findings(Bounds(question), Options()), 99))
sys.exit("numba" in sys.modules or not found)
"""
    assert subprocess.run([sys.executable, "-c", script], check=False).returncode == 0


@pytest.mark.parametrize("k", [None, 5])
def test_a_kernel_past_the_limit_is_refused(k, monkeypatch):
    monkeypatch.setattr(kernel, "MOST_EDGES", 50)
    with pytest.raises(LimitExceeded, match=r"the graph is too large: \d+ edges .* the limit is 50"):
        list(findings(Bounds(Question.about(random_graph(0, 16, 70), Options(), k)), Options()))
