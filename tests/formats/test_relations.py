"""Missing values, and tables with a row for each item and its predecessors."""

import pytest

from upk_solve import read


def edges_of(graph):
    return sorted(f"{tail}{head}" for tail, head in graph.edges)


@pytest.mark.parametrize("mark", ["", "NA", "NULL", "NaN", "#N/A", "<NA>", "null", "\\N"])
@pytest.mark.parametrize("form", ["from,to\na,b\nc,{0}\n{0},d\n", "a\tb\nc\t{0}\n{0}\td\nb\t{0}\n"])
def test_a_missing_value_is_no_vertex(saved, caplog, mark, form):
    graph = read(saved(form.format(mark)))
    assert (graph.vertices, edges_of(graph)) == (tuple("abcd"), ["ab"])
    assert ("--keep-na" if mark else "empty cell") in caplog.text


@pytest.mark.parametrize("text", ["s,a,b\na,t,NA\nb,t,NA\nt,NA,NA\n", "s: a b\na: t\nb: t\nt: NA\n"])
def test_in_an_adjacency_list_too(saved, caplog, text):
    assert edges_of(read(saved(text))) == ["at", "bt", "sa", "sb"]
    assert "--keep-na" in caplog.text


@pytest.mark.parametrize(
    ("text", "options"), [('a,"NA"\n', {}), ("a,NA\n", {"keep_na": True}), ("a -> NA\n", {})]
)
def test_the_ways_to_keep_it(saved, caplog, text, options):
    assert (edges_of(read(saved(text), **options)), caplog.text) == (["aNA"], "")


@pytest.mark.parametrize(
    "text",
    [
        'Task,Predecessors\nA,\nB,A\nC,A\nD,"B,C"\n',
        "Task,Predecessors\nA\nB,A\nC,A\nD,B,C\n",
        "Task;Predecessors\nA;\nB;A\nC;A\nD;B,C\n",
        "task,predecessor\nB,A\nC,A\nD,B\nD,C\nA,\n",
        "Activity,Immediate predecessor(s),Days\nA,-,1\nB,A,2\nC,A,2\nD,B; C,1\n",
        "Course plan\n\nTitle\tCode\tPrerequisites\nOne\tA\tNone\nTwo\tB\tA\nThree\tC\tA\nFour\tD\tB and C\n",
        "Task Depends on\nA\nB A\nC A\nD B, C\n",
        "| Job | Needs |\n| --- | --- |\n| A | |\n| B | A |\n| C | A |\n| D | B C |\n",
        ",name,parents\n0,A,[]\n1,B,['A']\n2,C,['A']\n3,D,\"['B', 'C']\"\n",
        '"id" "father" "mother"\n"1" "A" NA NA\n"2" "B" "A" NA\n"3" "C" NA "A"\n"4" "D" "B" "C"\n',
        "FID IID PAT MAT SEX\nf A 0 0 1\nf B A 0 1\nf C A 0 2\nf D B C 1\n",
        "Task,Cost,Successors\nA,1,B|C\nB,1,D\nC,1,D\nD,1,\n",
        "Task,Predecessors,Successors\nA,,B;C\nB,A,D\nC,A,D\nD,B;C,\n",
        "Task,Predecessor,Successor\nA,,B\nB,A,D\nC,A,D\nD,B,\n",
        "Predecessor 1,Predecessor 2,Task\n,,A\nA,,B\n,A,C\nB,C,D\n",
    ],
)
def test_the_header_tells_the_direction(saved, text):
    graph = read(saved(text))
    assert (sorted(graph.vertices), edges_of(graph)) == (list("ABCD"), ["AB", "AC", "BD", "CD"])


@pytest.mark.parametrize(
    "text",
    [
        'ID,Task Name,Duration,Predecessors\n1,Dig,2,\n2,Pour,1,1SS\n3,Wire,3,1FS+2 days\n4,Roof,1,"2,3"\n',
        "Task Name,Duration,Predecessors\nDig,2,\nPour,1,1\nWire,3,1\nRoof,1,2;3\n",
        "name,id,sire,dam\nDig,1,,\nPour,2,1.0,\nWire,3,,1.0\nRoof,4,2.0,3.0\n",
    ],
)
def test_numbered_items_are_labelled_with_their_names(saved, text):
    graph = read(saved(text))
    assert edges_of(graph) == ["12", "13", "24", "34"]
    assert [graph.looks.vertex(v).label for v in graph.vertices] == ["Dig", "Pour", "Wire", "Roof"]


def test_a_name_with_a_row_is_never_split_or_dropped(saved):
    graph = read(saved('id,parents\n0,\n"a, b",0\nc d,"a, b"\ne,"a, b; c d"\n'))
    assert graph.edges == (("0", "a, b"), ("a, b", "c d"), ("a, b", "e"), ("c d", "e"))


def test_a_vertex_may_be_called_parent(saved):
    assert edges_of(read(saved("root,parent\nparent,leaf\n"))) == ["parentleaf", "rootparent"]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("Task,Predecessors\nA,\n,A\n", "names no item"),
        ("Task,Predecessors,Days\nA,,1\nB,A,C,1\n", "line 3 has 4 cells"),
        ("Task Days Predecessors\nDig hole 3\nFill 2 Dig\n", "has no row"),
        ("one,other,dependency\na,b,strong\nb,c,weak\n", "--columns"),
    ],
)
def test_what_is_unclear_is_refused(refusal, text, words):
    assert words in refusal(text)


def test_nobody_as_pandas_writes_it_in_a_column_of_floats(saved, caplog):
    graph = read(saved("id,father,mother\n1,0.0,0.0\n2,0.0,0.0\n3,1.0,2.0\n"))
    assert (len(graph.vertices), edges_of(graph)) == (3, ["13", "23"])
    assert "0 is taken for no vertex" in caplog.text
