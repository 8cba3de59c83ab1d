import io
import re
import shutil
import subprocess
import sys
from collections import Counter
from dataclasses import replace
from itertools import combinations, pairwise
from xml.etree import ElementTree

import networkx as nx
import numpy as np
import pytest
from PIL import Image

import upk_solve
from drawn import ANY_K, mixed_graph, tangled
from samples import sampled
from upk_solve import lcr
from upk_solve.pictures import PICTURE_FORMATS, EdgeStyle, notebook_svg, render
from upk_solve.pictures.style import BLUE, VERMILION
from upk_solve.values.errors import InputError, InvalidDrawing
from upk_solve.values.graph import Graph
from upk_solve.values.result import Result, Status
from upk_solve.verification.drawings import check_drawing

SVG = "{http://www.w3.org/2000/svg}"
NAMES = ["</text><b>&amp;", "50% $x_1$ #{", 'say "hi" \\n', "Zoë α", "\\input{x} ^~", "01"]
AWKWARD = Graph(
    [*combinations(NAMES[:5], 2), NAMES[4:], NAMES[4:]], capacity=[None] * 11 + [77], name="a & b"
)


def needs(program):
    return pytest.mark.skipif(not shutil.which(program), reason=f"{program} is not installed")


def has_tex_file(name):
    return shutil.which("kpsewhich") and subprocess.run(["kpsewhich", name], capture_output=True).stdout


def seen_in(result):
    return check_drawing(result.graph.problem(ANY_K), result.drawing, result.graph.vertices)


def svg_curves(root):
    """Each stroked path as points, with y upward."""
    for path in root.iter(f"{SVG}path"):
        points = []
        for command, text in re.findall("([MLC])([^MLC]+)", path.get("d")):
            given = [complex(*map(float, pair.split(","))).conjugate() for pair in text.split()]
            if command == "C":
                a, b, c, d, t = points[-1], *given, np.linspace(0, 1, 40)[1:]
                given = (1 - t) ** 3 * a + 3 * t * (1 - t) ** 2 * b + 3 * t * t * (1 - t) * c + t**3 * d
            points.extend(given)
        yield np.array(points)


@sampled(8, 30)
def test_the_curves_in_the_file_rise_and_have_the_verified_crossings(count):
    for seed in range(count):
        result = tangled(mixed_graph(seed), seed)
        root = ElementTree.fromstring(render(result, ".svg"))
        curves = list(svg_curves(root))
        assert all((np.diff(curve.imag) > 0).all() for curve in curves)
        found = Counter()
        for (e, one), (f, other) in combinations(enumerate(curves), 2):
            ys = np.union1d(one.imag, other.imag)
            ys = ys[(ys >= max(one[0].imag, other[0].imag)) & (ys <= min(one[-1].imag, other[-1].imag))]
            left = np.interp(ys, one.imag, one.real) < np.interp(ys, other.imag, other.real)
            found[e, f] = sum(a != b for a, b in pairwise(left))
        verified = Counter(tuple(sorted(crossing[:2])) for crossing in seen_in(result).crossings)
        assert +found == verified
        assert len(list(root.iter(f"{SVG}circle"))) == verified.total()


@pytest.mark.parametrize("suffix", PICTURE_FORMATS)
def test_every_format_is_reproducible_and_takes_degenerate_graphs(suffix):
    for graph in (Graph(), Graph([], ["\x00\ud800\n"]), Graph([((1, 2), "(1, 2)"), ("", "x" * 500)])):
        result = tangled(graph)
        assert render(result, suffix) == render(result, suffix.upper()) != b""
        if suffix in (".svg", ".ipe", ".graphml"):
            ElementTree.fromstring(render(result, suffix))


def test_svg_keeps_names_as_text_and_follows_styles():
    styles = {2: EdgeStyle("#123456", 4, dashed=True)}
    root = ElementTree.fromstring(render(tangled(AWKWARD), ".svg", styles=styles))
    assert [text.text for text in root.iter(f"{SVG}text")] == [*NAMES, "≤77", "≤n: at most n crossings"]
    path = list(root.iter(f"{SVG}path"))[2]
    assert (path.get("stroke"), path.get("stroke-width")) == ("#123456", "4")
    assert path.get("stroke-dasharray")
    assert b"<text" not in render(tangled(AWKWARD), ".svg", labels=False)


@pytest.mark.parametrize("suffix", [".graphml", ".dot"])
def test_graph_files_read_back_with_names_capacities_and_rotation(suffix, tmp_path):
    result = tangled(AWKWARD)
    (path := tmp_path / f"out{suffix}").write_bytes(render(result, suffix))
    graph = upk_solve.read(path, rotation_from="positions")
    assert graph.vertices == AWKWARD.vertices
    assert Counter(zip(graph.edges, graph.capacity)) == Counter(zip(AWKWARD.edges, AWKWARD.capacity))
    for v, name in enumerate(graph.vertices):
        read = [graph.edges[e] for e in graph.rotation[name]]
        drawn = [AWKWARD.edges[e] for e in seen_in(result).rotation[v]]
        assert any(read[i:] + read[:i] == drawn for i in range(len(read)))


def test_networkx_reads_the_positions():
    graph = nx.read_graphml(io.BytesIO(render(tangled(AWKWARD), ".graphml")))
    assert graph.number_of_edges() == len(AWKWARD.edges)
    assert all(abs(float(graph.nodes[v]["y"])) < abs(float(graph.nodes[w]["y"])) for v, w in graph.edges())


def test_dot_keeps_names_that_end_in_a_backslash_apart(tmp_path):
    (path := tmp_path / "out.dot").write_bytes(render(tangled(Graph([("a\\", "a\\\\")])), ".dot"))
    assert len(upk_solve.read(path).vertices) == 2


@needs("pdftotext")
def test_pdf_labels_are_text():
    text = subprocess.run(
        ["pdftotext", "-", "-"], input=render(tangled(AWKWARD), ".pdf"), capture_output=True
    )
    assert all(name in text.stdout.decode() for name in NAMES)


def test_png_shows_styles_and_marks():
    picture = Image.open(io.BytesIO(render(tangled(AWKWARD), ".png", styles={0: EdgeStyle(BLUE, 3)})))
    colours = {"#{:02x}{:02x}{:02x}".format(*colour) for _, colour in picture.convert("RGB").getcolors(10**6)}
    assert {BLUE, VERMILION} <= colours


@needs("pdflatex")
@pytest.mark.skipif(not has_tex_file("standalone.cls"), reason="standalone.cls is not installed")
def test_latex_compiles_the_document(tmp_path):
    result = tangled(AWKWARD)
    document = render(result, ".tex")
    assert render(result, ".tikz") in document
    (tmp_path / "out.tex").write_bytes(document)
    run = subprocess.run(
        ["pdflatex", "-halt-on-error", "out.tex"], cwd=tmp_path, input=b"", capture_output=True
    )
    assert run.returncode == 0, run.stdout.decode(errors="replace")[-1000:]


LETTERS = "ąęþð«ϕℓ≥∅₁"


@needs("pdflatex")
def test_latex_compiles_with_any_letter(tmp_path, caplog):
    letters = list(map(chr, [*range(0x21, 0x500), *range(0x2000, 0x2300), 0x6F22, 0x1F600]))
    names = ["".join(letters[i : i + 50]) for i in range(0, len(letters), 50)]
    (tmp_path / "in.tikz").write_bytes(render(lcr(Graph(vertices=names)), ".tikz"))
    assert caplog.text.count("note:") == 1
    page = r"\documentclass{article}\usepackage{tikz}\begin{document}\input{in.tikz}\end{document}"
    run = subprocess.run(["pdflatex", "-halt-on-error", page], cwd=tmp_path, input=b"", capture_output=True)
    assert run.returncode == 0, run.stdout.decode(errors="replace")[-1000:]


@pytest.mark.parametrize("suffix", [".tikz", ".ipe", ".pdf", ".png"])
@pytest.mark.filterwarnings("error:Glyph")
def test_one_note_names_the_letters_that_are_not_set(suffix, caplog):
    plain = render(lcr(Graph(vertices=[LETTERS])), suffix)
    assert (caplog.text, b"upkletter" in plain) == ("", False)
    render(lcr(Graph(vertices=[LETTERS, "a\U00013000", "b\U00013000"])), suffix)
    assert caplog.text.count("note:") == 1
    assert "\U00013000" in caplog.text


def test_ipe_has_each_object_in_its_layer():
    result = tangled(AWKWARD)
    page = ElementTree.fromstring(render(result, ".ipe")).find("page")
    layers = Counter(filter(None, (element.get("layer") for element in page)))
    assert layers == {"edges": 12, "crossings": len(seen_in(result).crossings), "vertices": 6, "labels": 8}
    assert page.findall("text")[1].text == r"50\% \$x\_1\$ \#\{"


def obstructed():
    """The edges a -> y and b -> x cross, and only the first may."""
    graph = Graph([("far", "a"), ("a", "y"), ("b", 7)], capacity=[None, 1, None])
    stored = {"vertices": {"a": [0, 0], "y": [1, 1], "b": [1, 0], "7": [0, 1]}}
    stored["edges"] = [[[0, 0], [1, 1]], [[1, 0], [0, 1]]]
    details = {"obstruction_drawing": stored}
    return Result(name="g", status=Status.NO, k=0, graph=graph, obstruction=(1, 2), details=details)


def test_an_obstruction_is_pictured_with_its_overloaded_edges_highlighted():
    root = ElementTree.fromstring(obstructed()._repr_svg_())
    assert [text.text for text in root.iter(f"{SVG}text")][:5] == ["a", "y", "b", "7", "≤1"]
    assert [path.get("stroke") for path in root.iter(f"{SVG}path")] == [BLUE, VERMILION]
    with pytest.raises(InvalidDrawing, match="does not match"):
        render(replace(obstructed(), obstruction=(0, 1)), ".svg")


def test_without_a_drawing_there_is_no_picture():
    result = replace(obstructed(), obstruction=None)
    assert notebook_svg(result) is None
    with pytest.raises(InputError, match="g has no drawing: the answer is no"):
        render(result, ".svg")


def test_bad_arguments_are_named():
    result = tangled(Graph([("a", "b")]))
    with pytest.raises(InputError, match=r"\.jpg is no picture format"):
        render(result, ".jpg")
    with pytest.raises(InputError, match="edge indices below 1"):
        render(result, ".svg", styles={1: EdgeStyle()})
    with pytest.raises(InputError, match="rrggbb"):
        EdgeStyle('red"/><script>')
    with pytest.raises(InputError, match="width"):
        EdgeStyle(width=0)


def test_importing_the_package_loads_no_heavy_library():
    code = "import sys, upk_solve.pictures; print(*{'numpy', 'scipy', 'matplotlib'} & set(sys.modules))"
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, check=True).stdout.strip() == b""
