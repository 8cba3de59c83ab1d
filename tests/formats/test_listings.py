"""What build tools, package managers and statistics programs print."""

import json

import pytest

from upk_solve import read, read_all

TREES = [
    "s v1.0.0 (/x)\n├── a v0.1.0 (proc-macro)\n│   └── t v2.0.0\n[dev-dependencies]\n└── b v1.1.0\n"
    "    └── t v2.0.0 (*)\n",
    "s@1.0.0 /x\n├─┬ a@1.0.0\n│ └── t@2.0.0\n└─┬ b@1.0.0\n  └── t@2.0.0 deduped\n",
    "s==1.0\n├── a [required: Any, installed: 1]\n│   └── t [required: >=1, installed: 2]\n"
    "└── b [required: Any, installed: 1]\n    └── t [required: Any, installed: 2]\n",
    "s\n|-- a\n|   `-- t\n`-- b\n    `-- t\n",
]
SHARED = {"key": "t", "dependencies": []}
DOCUMENTS = [
    {"nodes": [{"v": v} for v in "sabt"], "edges": [{"v": v, "w": w} for v, w in ("sa", "sb", "at", "bt")]},
    {"nodes": {}, "child_map": {"s": ["a", "b"], "a": ["t"], "b": ["t"], "t": []}},
    [{"key": "s", "dependencies": [{"key": v, "dependencies": [SHARED]} for v in "ab"]}],
    [
        {"package": {"key": v}, "dependencies": [{"key": w} for w in needed]}
        for v, needed in {"s": "ab", "a": "t", "b": "t", "t": ""}.items()
    ],
    [{"name": v, "depends_on": list(own)} for v, own in {"s": "", "a": "s", "b": "s", "t": "ab"}.items()],
]


@pytest.mark.parametrize(
    "text",
    [
        "s: a \\\n  b\na b: t\nt:\n",
        "CC = gcc\n.PHONY: s\ns: a | b # first\n\t$(CC) -o s a\na:: t\nb: t t ; touch b\n",
        *TREES,
        *map(json.dumps, DOCUMENTS),
        "t <- a <- s -> b\nb -> t\n",
        'dag {\nbb="0,0,1,1"\ns [exposure,pos="1,2"]\ns -> {a b} ; t <- a b -> t [pos="3,4"]\n}\n',
        "IGRAPH 1f DN-- 4 4 -- \n+ attr: name (v/c)\n+ edges from 1f (vertex names):\n"
        "[1] s->a s ->b\n[3] a->t b->t\n",
        "format-version: 1.2\n\n[Term]\nid: a\nis_a: s ! top\n\n[Term]\nid: b\nis_a: s\n\n"
        "[Term]\nid: t\nis_a: a\nis_a: b\n\n[Term]\nid: old\nis_obsolete: true\n\n[Typedef]\nid: part_of\n",
        "network n {\n}\nvariable s {\n type discrete [ 2 ] { y, n };\n}\nprobability ( a | s ) {\n}\n"
        'probability ( "b" "s" ) { }\n// probability ( s | t ) { }\n'
        "probability ( t | a, b ) { (y, y) 1, 0; }\n",
        '<!DOCTYPE html>\n<html><div class="big mermaid">\n  graph TD\n  s --&gt; a & b --> t\n</div></html>',
        '*Vertices 4\n1 "s"\n2 "a"\n3 "b"\n4 "t"\n*Arcs :1 "likes"\n1: 1 2\n1: 1 3 1\n2:2 4\n3 4\n',
    ],
)
@pytest.mark.parametrize("ending", ["\n", "\r\n"])
def test_each_gives_the_diamond(saved, text, ending):
    graph = read(saved(text.replace("\n", ending)))
    assert sorted(graph.vertices) == list("abst")
    assert sorted(map("".join, graph.edges)) == ["at", "bt", "sa", "sb"]


def test_names_of_files_keep_their_blanks_and_drives(saved):
    graph = read(saved("a.o: my\\ file.c C:/x/y.h \\\n $$z.h\n"))
    assert graph.vertices == ("a.o", "my file.c", "C:/x/y.h", "$z.h")


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ("a v1.0\n├── b v1.0\n└── c v1.0\n    └── b v2.0\n", ("a", "b 1.0", "c", "b 2.0")),
        ("runtime\n+--- g:b:1.0 -> 2.0\n\\--- g:c:1.0\n     \\--- g:b:2.0 (*)\n", ("runtime", "g:b", "g:c")),
        ("[INFO] g:a:jar:1\n[INFO] \\- g:b:jar:2:compile\n[INFO] BUILD SUCCESS\n", ("g:a", "g:b")),
    ],
)
def test_a_version_is_named_only_where_there_are_two(saved, text, names):
    assert read(saved(text)).vertices == names


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("%.o: %.c\n\tcc -c $<\n", "makefile"),
        (".\n├── a\n│   └── x\n└── x\n\n1 directory, 2 files\n", "listing of folders"),
        ("dag { a <-> b }", "undirected"),
        ("dag { a -> }", "out of place"),
        ("[1] 1--2 2--3\n", "undirected"),
        ("[1] 1->2 2->3\n+ ... omitted several edges\n", "write_graph"),
        ("<html><body>Hello</body></html>", "web page"),
        ('{"options": {"directed": false}, "edges": [{"v": "a", "w": "b"}]}', "undirected"),
    ],
)
def test_a_refusal_says_what_the_file_is(refusal, text, words):
    assert words in refusal(text)


def test_an_array_of_other_things_gets_one_message(saved):
    (item,) = read_all(saved(json.dumps([{"title": "a", "size": 1}, {"title": "b", "size": 2}])))
    assert "list of vertices" in item.message


def test_syntax_is_not_taken_for_a_name(refusal):
    assert "quotes" not in refusal("a -> b <- c + d\nb -> e\n")
