"""Tables other than plain edge lists: each is read as it was meant, or gets advice that leads there."""

import re

import pytest

from upk_solve import read

DIAMOND = [("s", "a"), ("s", "b"), ("a", "t"), ("b", "t")]
NUMBERED = [("0", "1"), ("0", "2"), ("1", "3"), ("2", "3")]
BITS = "0 1 1 0\n0 0 0 1\n0 0 0 1\n0 0 0 0\n"


def edges_of(path, **options):
    return [(str(tail), str(head)) for tail, head in read(path, **options).edges]


@pytest.mark.parametrize(
    "text",
    [
        "s a b\na t\nb t\nt\n",
        "s;a;b\na;t;\nb;t;\n",
        "My graph\nnode,successor 1,successor 2\ns,a,b\na,t\nb,t\n",
        "Plan\nnode,successors\ns,a,b\na,t\nb,t\n",
        'task,children\ns,"a, b"\na,t\nb,t\nt,\n',
        "s: a b\na: t\nb: t\nt:\n",
        "s: [a, b]\na: [t]\nb: [t]\n",
        "s -> a, b\na -> t\nb -> t\n",
        "s 2\na {}\nb {}\na 1\nt {}\nb 1\nt {'weight': 2}\nt 0\n",
        ",s,a,b,t\ns,0,1,1,0\na,0,0,0,1\nb,0,0,0,1\nt,0,0,0,0\n",
        "Dependencies\nfrom \\ to;t;b;a;s\ns;;x;x;\na;x;;;\nb;1,0\nt;;;;\n",
        "s a b t\ns FALSE TRUE TRUE FALSE\na 0 0 0 1\nb 0 0 0 1\nt NA 0 0 0\n",
        f"s a b t\n{BITS}",
        "s 0 1 1 0\na 0 0 0 1\nb 0 0 0 1\nt 0 0 0 0\n",
        '"V1" "V2"\n"1" "s" "a"\n"2" "s" "b"\n"7" "a" "t"\n"4" "b" "t"\n',
        '"to" "from" "w"\n"1" "a" "s" 1\n"2" "b" "s" 1\n"3" "t" "a" 2\n"4" "t" "b" NA\n',
        "task\tthen\n1\ts\ta\n2\ts\tb\n3\ta\tt\n4\tb\tt\n",
        '"","V1","V2"\n"1","s","a"\n"2","s","b"\n"3","a","t"\n"4","b","t"\n',
        ",0,1\n0,s,a\n1,s,b\n2,a,t\n3,b,t\n",
        "0,1\ns,a\ns,b\na,t\nb,t\n",
        "V1,V2\ns,a\ns,b\na,t\nb,t\n",
    ],
)
def test_each_shape_gives_the_same_graph(saved, text):
    assert edges_of(saved(text)) == DIAMOND


@pytest.mark.parametrize(
    "text",
    [
        BITS,
        BITS.replace(" ", ""),
        BITS.replace(" ", "\t").replace("1", "1.0"),
        "[[0. 1. 1. 0.]\n [0. 0. 0. 1.]\n [0. 0. 0. 1.]\n [0. 0. 0. 0.]]",
        "{{0, 1, 1, 0}, {0, 0, 0, 1}, {0, 0, 0, 1}, {0, 0, 0, 0}}",
        f"0 1 2 3\n{BITS}",
        "0 1 2\n1 3\n2 3\n",
        "0 : 1 2;\n1 : 3;\n2 : 3;\n3 : ;\n",
        '"V1" "V2"\n"1" 0 1\n"2" 0 2\n"3" 1 3\n"4" 2 3\n',
        ",0,1\n0,0,1\n1,0,2\n2,1,3\n3,2,3\n",
        "0 1 5 9\n0 2 5 9\n1 3 0 9\n2 3 1 0\n",
    ],
)
def test_each_shape_of_numbers_gives_the_same_graph(saved, text):
    assert edges_of(saved(text)) == NUMBERED


def advised(message):
    """The options of each piece of advice."""
    return [{flag: value} for flag, value in re.findall(r"--(format|columns) ([\w,]*\w)", message)]


@pytest.mark.parametrize(
    ("text", "meant"),
    [
        ("r,a,b\na,c,d\nb,e\n", [("r", "a"), ("r", "b"), ("a", "c"), ("a", "d"), ("b", "e")]),
        ("r a b\na c d\nb c d\n", [("r", "a"), ("r", "b"), ("a", "c"), ("a", "d"), ("b", "c"), ("b", "d")]),
        ('"a","b"\n"c","a","b"\n', [("a", "b"), ("c", "a"), ("c", "b")]),
        ("a b\nb c\nc\n", [("a", "b"), ("b", "c")]),
        ("a: b\nb: c\n", [("a", "b"), ("b", "c")]),
        ("r -> a, b\na -> c, d\n", [("r", "a"), ("r", "b"), ("a", "c"), ("a", "d")]),
        ("source,target\ns,a,b\na,t\nb,t\n", DIAMOND),
        ('"1" "s" "a"\n"2" "s" "b"\n"3" "a" "t"\n"4" "b" "t"\n', DIAMOND),
        ("0,0,1\n1,0,2\n2,1,3\n3,2,3\n", NUMBERED),
        ("s pp a\ns pp b\na pd t\nb pp t\n", DIAMOND),
        ("s,a,2\ns,b\na,t\nb,t,1\n", DIAMOND),
        ("s[Start] --> a & b\na --> t\nb --> t\n", DIAMOND),
    ],
)
def test_all_advice_leads_to_the_graph_that_was_meant(saved, refusal, text, meant):
    assert [edges_of(saved(text), **options) for options in advised(refusal(text))] == [meant]


@pytest.mark.parametrize(
    ("text", "flag", "options", "counts"),
    [
        ("0,1\n2,0\n2,1\n", "--header", {"header": True}, (3, 2)),
        ("0\t1\n0\t1\n1\t2\n", "--header", {"header": True}, (3, 2)),
        ("0,1\na,b\nb,c\n", "--no-header", {"header": False}, (2, 3)),
        ("Task,Then\nbuild,test\ntest,ship\n", "--header", {"header": True}, (3, 2)),
        ("s,a,b\na,t\nb,t\n", "--columns 1,2", {"columns": "1,2"}, (4, 3)),
        ("r,a,b\na,c,d\n", "--format adjlist", {"format": "adjlist"}, (2, 4)),
        ("0 1 2\n1 3 4\n", "--format adjlist", {"format": "adjlist"}, (2, 4)),
        ("r -> a b\na -> c d\n", "--format adjlist", {"format": "adjlist"}, (2, 4)),
    ],
)
def test_a_true_ambiguity_names_the_other_reading(saved, caplog, text, flag, options, counts):
    first = edges_of(saved(text))
    assert flag in caplog.text
    assert (len(first), len(edges_of(saved(text), **options))) == counts


@pytest.mark.parametrize(
    "text", ["0 1\n0 2\n1 2\n", "s a b\na\nb a\n", BITS, "id,name\nname,x\n", "graph v\nv w"]
)
def test_what_is_plain_gets_no_note(saved, caplog, text):
    assert (len(edges_of(saved(text))) > 1, caplog.text) == (True, "")


@pytest.mark.parametrize(
    ("text", "kind"),
    [
        ("Id,Label\na,First\nb,Second\n", "give the edge table"),
        ("id;label;timeset;degree\n0;0;;1\n1;1;;1\n", "give the edge table"),
        ("Node,Community\na,1\nb,1\nc,2\n", "give the edge table"),
        ("Label,Id\nA,1\nB,2\n", "give the edge table"),
        ("id,name,next\nb,Bob,a\nc,Cy,b\n", "--header --columns 1,3"),
        ("My notes\ngraph TD\na --> b\n", "below other text"),
        ("name x y\na 1 2\nb 2 1\n", "give the edge table"),
        ("Dear all, see the graph below\nThank you very much, and good night\n", "prose"),
        (",x,y,z\na,0,1,1\nb,1,0,1\n", "matrix"),
        ("0 1 1 0 0 1\n0 0 0 1 0 0\n0 0 0 1 1 0\n", "matrix"),
        (",a,b,c,sum\na,0,1,1,2\nb,0,0,1,1\nc,0,0,0,0\n", "matrix"),
        ("```\na b\n```\n", "Markdown"),
        ("1 2 3 4 5 6\n7 8 9 3 2 1\n", "table of numbers"),
        ("1 a\n2 b\n#\n1 2\n", "Trivial Graph Format"),
        ("c mine\np edge 2 1\ne 1 2\n", "DIMACS"),
        ("@startuml\na -> b\n@enduml\n", "PlantUML"),
        ("stateDiagram-v2\na --> b\n", "other than a flowchart"),
        ("[('a', 'b'), ('b', 'c')]", "Python"),
        ("edge(a, b).\nedge(b, c).\n", "Prolog"),
        ("a:\n  - b\n  - c\n", "YAML"),
        ("#!/bin/sh\necho hello\n", "script"),
    ],
)
def test_what_is_no_edge_list_is_named(refusal, text, kind):
    assert kind in refusal(text)


@pytest.mark.parametrize("text", ["4\n0 1\n1 2\n", "all: $(A) b.o\n\tcc -o prog a.o\na.o: a.c\n"])
def test_no_reading_is_advised_where_none_fits(refusal, text):
    assert advised(refusal(text)) == []


def test_a_table_of_vertices_is_refused_with_its_header_stated_too(refusal):
    assert "edge table" in refusal("Id,Label\na,First\n", header=True)


def test_the_first_row_of_a_bare_matrix_is_not_taken_for_names(saved):
    assert edges_of(saved("0,1,0\n0,0,0\n1,0,0\n")) == [("0", "1"), ("2", "0")]


def test_the_weights_of_a_matrix_are_no_parallel_edges(saved, caplog):
    assert edges_of(saved("0 2\n0 0\n")) == [("0", "1")]
    assert "read as one edge" in caplog.text
