import pickle
from itertools import pairwise

import pytest

from upk_solve import Graph, InputError
from upk_solve.model.claims.language import Atom, Kind, holds
from upk_solve.model.claims.observation import values_in
from upk_solve.model.claims.parsing import Vocabulary
from upk_solve.values.errors import InvalidDrawing
from upk_solve.values.result import Drawing
from upk_solve.verification.drawings import check_drawing

KNOWN = Vocabulary(Graph(["ab", "ac", "bd", "bd", ("d", "New York")]))


def test_every_name_and_every_parallel_edge_can_be_written():
    names = ["and", "not", "a-", ">b", "x->y", "p q", "", 'say "hi"', "v'", "'v", "a\\", "f(1, 2)", "é→中"]
    names += ["\n", 1, "1", (1, 2), "[1]", "-1.5", "\udc80"]
    graph = Graph([*pairwise(names), (1, "1")])
    known = Vocabulary(graph)
    claims = [f"crossed({known.edge(e)})" for e in range(len(graph.edges))]
    assert known.parse(claims) == tuple(Atom(Kind.CROSSED, (e,)) for e in range(len(graph.edges)))


def test_other_spellings():
    claims = [
        'crossed(d->"New York")',
        " crossed ( d → 'New York' [1] ) ",
        '((crossed("\\u0064"->"New York")))',
    ]
    assert set(KNOWN.parse(claims)) == {Atom(Kind.CROSSED, (4,))}


def test_parallel_edges_are_compared_at_their_tail_unless_the_head_is_named():
    at_tail, at_head = KNOWN.parse(["left(b->d[2], b->d[1])", "left(b->d[2], b->d[1], d)"])
    assert (at_tail, at_head) == (Atom(Kind.LEFT, (3, 2), (1,)), Atom(Kind.LEFT, (3, 2), (3,)))


@pytest.mark.parametrize("bits", range(8))
def test_not_binds_before_and_and_that_before_or(bits):
    texts, values = ["below(a,b)", "below(a,c)", "below(a,d)"], [bool(bits >> i & 1) for i in range(3)]
    truth, (p, q, r) = dict(zip(KNOWN.parse(texts), values)), values
    claims = [form.format(*texts) for form in ("{} or not {} and {}", "not({} or {})and {}")]
    assert [holds(claim, truth) for claim in KNOWN.parse(claims)] == [p or (not q and r), not (p or q) and r]


@pytest.mark.parametrize(
    ("claim", "pointer", "message"),
    [
        ("", "^", "but the claim ends"),
        ("cros(a->b, a->c)", "^^^^", "did you mean cross"),
        ("below(a, x)", "         ^", "no vertex x"),
        ("below(a, New York)", "         ^^^", 'did you mean "New York"'),
        ("crossed(b->a)", "        ^^^^", "no edge b->a; there is a->b"),
        ("crossed(b->d)", "        ^^^^", "one of b->d[1] to b->d[2]"),
        ("crossed(b->d[0])", "             ^", "no such copy"),
        ("cross(a->b)", "          ^", "cross takes two edges"),
        ("cross(a, b)", "       ^", "TAIL->HEAD"),
        ("cross(a->b, a->b)", "      ^^^^^^^^^^", "two different edges"),
        ("left(a->b, b->d[1])", "     ^^^^^^^^^^^^^", "common tail or a common head"),
        ("left(a->b, a->c, b)", "                 ^", "not a common tail"),
        ("below(a, b) && below(a, c)", "            ^^", "`and`, `or`, `implies` or the end"),
        ("(below(a, b)", "            ^", "`)`"),
        ('below("a, b)', "      ^", "not closed"),
        ('below("\\a", b)', "      ^^^^", "write \\ as \\\\"),
        ("__import__('os').getcwd()", "^^^^^^^^^^", "expected cross"),
    ],
)
def test_a_bad_claim_is_pointed_at(claim, pointer, message):
    with pytest.raises(InputError) as caught:
        KNOWN.parse([claim])
    first, *rest = str(pickle.loads(pickle.dumps(caught.value))).split("\n")
    assert message in first
    assert rest == [f"  {claim}", f"  {pointer}"]


def test_a_claim_may_be_long_but_not_deep():
    KNOWN.parse([" or ".join(["below(a, b)"] * 3000)])
    with pytest.raises(InputError, match="nested only") as caught:
        KNOWN.parse(["not (" * 3000])
    assert len(str(caught.value)) < 400


def observed(first, second, claim):
    graph = Graph(["ab", "cd"])
    drawing = Drawing(dict(zip("abcd", (first[0], first[-1], second[0], second[-1]))), (first, second))
    seen = check_drawing(graph.problem(1), drawing, graph.vertices)
    return values_in(graph, drawing, seen, Vocabulary(graph).parse([claim]))[0]


def test_edges_that_only_touch_do_not_cross():
    assert observed(((0, 0), (1, 2), (2, 4)), ((2, 1), (1, 2), (0, 5)), "crossed(a->b)")
    assert not observed(((0, 0), (1, 2), (0, 4)), ((2, 1), (1, 2), (2, 5)), "crossed(a->b)")


def test_no_two_vertices_of_an_example_are_level():
    with pytest.raises(InvalidDrawing, match="level"):
        observed(((0, 0), (0, 4)), ((2, 0), (2, 5)), "below(a, c)")
