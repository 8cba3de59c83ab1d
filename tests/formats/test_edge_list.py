import networkx as nx
import pytest

from upk_solve.formats.reading import read

TRIANGLE = (("a", "b"), ("b", "c"), ("a", "c"))


@pytest.mark.parametrize(
    "text",
    [
        "a b\nb c\na c",
        "  a   b \n\n b\tc\na\t\tc\n",
        "a,b\r\nb,c\r\na,c\r\n",
        "a,b\rb,c\ra,c\r",
        "a, b\nb , c\n,\na,c,,\n",
        "a,\tb\nb,\tc\na,\tc\n",
        "a;b\nb;c\na;c\n",
        "a;b;1,5\nb;c;2,5\na;c;0,5\n",
        "a\tb\nb\tc\na\tc\n",
        "a -> b\nb->c;\na → c\n",
        "a -> b -> c\na -> c\n",
        "a b;\nb c;\na c;\n",
        "\"a\",\"b\"\n'b' , 'c'\n“a”,“c”\n",
        "# made by hand, once\na b # first\n% more\nb c #second one\n// x y\na c\n#b a\n",
        "a,b # first\nb,c\na,c\n",
        "Source,Target\na,b\nb,c\na,c\n",
        "FROM TO\na b\nb c\na c\n",
        "id;to;from;note\n1;b;a;x, y\n2;c;b\n3;c;a;\n",
        ",source,target\n0,a,b\n1,b,c\n2,a,c\n",
        "#,source,target\n1,a,b\n2,b,c\n3,a,c\n",
        "My graph, second try\n\nsource_id,target_id\na,b\nb,c\na,c\n",
        "Edges from source to target\nsource target\na b\nb c\na c\n",
        "Report,,\nEnds,,Values\ntail,head,weight\na,b,1\nb,c,\na,c,3\n",
        "My graph\na,b\nb,c\na,c\n",
        "sep=|\na|b\nb|c\na|c\n",
        "| from | to |\n|---|---|\n| a | b |\n| b | c |\n| a | c |\n",
        "# ToNodeId\tFromNodeId\nb\ta\nc\tb\nc\ta\n",
        'from,to,note\na,b,"two\nlines, ""quoted"""\nb,c,\na,c,5" disk\n',
        "from,to\na,b\nfrom,to\nb,c\na,c\n",
        "u v weight\na b 1\nb c 2\na c 3\n",
        "a b 0.5\nb c 2\na c 1e3\n",
        "a,b,red\nb,c,red\na,c,blue\n",
        ",a,b\n,b,c\n,a,c\n",
    ],
)
def test_each_way_of_writing_gives_the_same_graph(saved, text):
    graph = read(saved(text))
    assert graph.edges == TRIANGLE
    assert graph.capacity == (None,) * 3


@pytest.mark.parametrize(
    ("text", "edges"),
    [
        ("01 1\n1 1.0\n", [("01", "1"), ("1", "1.0")]),
        ('"New York" Zürich\nZürich "a ""b"""\n', [("New York", "Zürich"), ("Zürich", 'a "b"')]),
        ('"Doe, J",Ann Lee\nAnn Lee,"NA"\n', [("Doe, J", "Ann Lee"), ("Ann Lee", "NA")]),
        ("Task 1\tTask 2\nTask 2\tTask 3\n", [("Task 1", "Task 2"), ("Task 2", "Task 3")]),
        ("Task 1 -> Task 2\n", [("Task 1", "Task 2")]),
        ("issue #1,C#\nC#,a'\n", [("issue #1", "C#"), ("C#", "a'")]),
        ("(0, 0) (0, 1)\n", [("(0, 0)", "(0, 1)")]),
        ("from,to,weight\nf(,g),1\n'a,b',2\n-,|,3\n", [("f(", "g)"), ("'a", "b'"), ("-", "|")]),
        ("u v\nv w\n", [("u", "v"), ("v", "w")]),
        ("start end\nstart a\n", [("start", "end"), ("start", "a")]),
        ("source a\nsource target\na target\n", [("source", "a"), ("source", "target"), ("a", "target")]),
        ("a to\nfrom to\n", [("a", "to"), ("from", "to")]),
        ("a b\na b\n", [("a", "b"), ("a", "b")]),
        ("source,target\n", []),
    ],
)
def test_names_stay_as_typed(saved, text, edges):
    assert list(read(saved(text)).edges) == edges


@pytest.mark.parametrize(
    ("text", "flag", "options", "edges"),
    [
        ("a,b;c\nd,e;f\n", "--delimiter", {"delimiter": ";"}, [("a,b", "c"), ("d,e", "f")]),
        ("0,0 0,1\n0,1 1,1\n", "--delimiter", {"delimiter": "space"}, [("0,0", "0,1"), ("0,1", "1,1")]),
        ("a b 1,5\nb c 2,5\n", "--delimiter", {"delimiter": "space"}, [("a", "b"), ("b", "c")]),
        ("Task,Then\n1,2\n", "--header", {"header": True}, [("1", "2")]),
        ("x,y,w\na,b,1\n", "--header", {"header": True}, [("a", "b")]),
        ("3 2\n0 1\n1 2\n", "--header", {"header": True}, [("0", "1"), ("1", "2")]),
        ("from to\nto b\n", "--no-header", {"header": False}, [("from", "to"), ("to", "b")]),
        ("u v\nx y\n", "--no-header", {"header": False}, [("u", "v"), ("x", "y")]),
        ("a uses b\nb uses c\n", "--columns", {"columns": "1,3"}, [("a", "b"), ("b", "c")]),
        ("0,a,b\n1,b,c\n", "--columns", {"columns": [2, 3]}, [("a", "b"), ("b", "c")]),
        ("Key,Task,Using\n7,a,b\n8,b,c\n", "--header", {"columns": "using,TASK"}, [("b", "a"), ("c", "b")]),
        ("a -- b\nc -- b\n", "--directed", {"directed": True}, [("a", "b"), ("c", "b")]),
        ("# Undirected graph: x\n1 2\n", "--directed", {"directed": True}, [("1", "2")]),
        ("Source,Target,Type\na,b,Undirected\n", "--directed", {"directed": True}, [("a", "b")]),
    ],
)
def test_what_is_ambiguous_names_the_option_that_settles_it(saved, refusal, text, flag, options, edges):
    assert flag in refusal(text)
    assert list(read(saved(text), **options).edges) == edges


@pytest.mark.parametrize(
    ("text", "line"),
    [
        ("a b\nc\nb d\n", 2),
        ("a,b\nb\n", 2),
        ("a b\nb,c\nc,d\n", 1),
        ("1 2\n2 3 4\n", 2),
        ("a b\nNew York b\n", 2),
        ("from,to\nDoe, J,b\n", 2),
        ('a,b\n"b,c\nc,d\n', 2),
        ('a,b\n"b"x,c\n', 2),
        ("a b\nb c;\n", 2),
        ("a: b\nb: c\n", 1),
        ("a -> b\nb -> c, d\n", 2),
        ("a -> b\nb -> c [color=red]\n", 2),
        ("a -> b 3\nb -> c 4\n", 1),
        ("1 <- 2 +\n2 <- 3 +\n", 1),
        ("a,#1\n#1,b\n", 2),
        ("a,b\n#REF!,b\n", 2),
        ("from,to,capacity\na,b,1\nb,c,1.5\n", 3),
        ("from,to,capacity\na,b,-1\n", 2),
    ],
)
def test_a_broken_row_is_named(refusal, text, line):
    assert f"line {line}" in refusal(text)


def test_capacities(saved):
    assert read(saved("Capacity;From;To\n1;a;b\n;b;c\n0,0;a;c\n")).capacity == (1, None, 0)
    assert read(saved("a b 2\nb c 0\n"), columns="1,2,3").capacity == (2, 0)
    assert read(saved("# from to capacity\na b 2\nb c 0\n")).capacity == (2, 0)


def test_what_networkx_writes(tmp_path):
    graph = nx.DiGraph([("a", "b", {"weight": 1, "capacity": 2}), ("b", "c")])
    nx.write_edgelist(graph, tmp_path / "g.txt")
    found = read(tmp_path / "g.txt")
    assert (found.edges, found.capacity) == (TRIANGLE[:2], (2, None))


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("a b 1\nb c 2\n", "--columns 1,2,3"),
        ("My graph\na,b\n", "title"),
        ("a,New York\nNew\xa0York,b\n", "different vertices"),
        ("1 2\n2E+00 3\n", "different vertices"),
        ("a,b\n#7,b\n", "comment"),
    ],
)
def test_no_assumption_is_silent(saved, caplog, text, said):
    read(saved(text))
    assert said in caplog.text
