"""The report as one HTML page, with no script and no outside file."""

from base64 import b64encode
from html import escape
from typing import Any

from markdown_it import MarkdownIt

from upk_experiments.report.summary import Section, Summary
from upk_experiments.report.tables import Table
from upk_solve.formats.results.result_json import result_from_json
from upk_solve.pictures import render
from upk_solve.values.errors import UpkError
from upk_solve.values.graph import show

_MOST_DRAWINGS = 8
_CAPTIONS = {
    "bounds": "Bounds over time, relative to the best upper bound in the store for each graph. "
    "Left: geometric mean, from when every run has a drawing; lower is better. "
    "Right: mean; higher is better. A run that never gets a drawing counts as in the table.",
    "bounds-by-graph": "Bounds over time on the graphs with the widest gaps. "
    "Lines are medians over the seeds, and a band spans the seeds' upper bounds.",
    "cactus": "Each configuration's solved runs, fastest first. Lower and further right is better.",
    "constraint": "Each graph without and with the constraint: the best bounds, and the best time.",
    "distribution": "The upward local crossing number, by the best bounds of all runs.",
    "scatter": "Each configuration against the best one, run by run. Below the diagonal it is the faster.",
    "score": "The score against each number that was swept, on the same graphs. Lower is better.",
    "totals": "The fewest crossings found for each k. A line is a graph, and starts where it has a drawing.",
    "scaling": "Time against size.",
}
_STYLE = """
body { font: 15px/1.5 system-ui, sans-serif; color: #1c1c1c; background: white; max-width: 62rem;
       margin: 2rem auto; padding: 0 1rem; overflow-wrap: break-word; }
h1 { font-size: 1.6rem; margin-bottom: 0; }
h2 { margin-top: 2.5rem; border-bottom: 1px solid #ddd; }
h3 { font-size: 1rem; margin: 1.5rem 0 .3rem; }
nav a { margin-right: 1.2rem; color: #0072b2; }
table { display: block; overflow-x: auto; border-collapse: collapse; font-variant-numeric: tabular-nums; }
th, td { padding: .2rem .8rem; text-align: left; border-bottom: 1px solid #eee; }
th { border-bottom-color: #888; font-weight: 600; }
.number { text-align: right; white-space: nowrap; }
.alarm { border: 2px solid #b3261e; background: #fdf0ef; padding: 0 1rem 1rem; }
.alarm h2 { color: #b3261e; margin-top: 1rem; border: 0; }
.warning { border-left: 4px solid #e69f00; background: #fdf6e6; padding: .3rem .8rem; }
figure { margin: 1.5rem 0; }
figcaption, .note { color: #555; font-size: .9rem; }
.note { margin: .4rem 0 0; max-width: 50rem; }
img { max-width: 100%; }
.gallery { display: grid; grid-template-columns: repeat(auto-fill, minmax(18rem, 1fr)); gap: 1rem; }
.gallery figure { margin: 0; text-align: center; }
.gallery img { height: 20rem; width: 100%; object-fit: contain; }
"""


def page(
    summary: Summary,
    notes: list[str],
    figures: dict[str, dict[str, bytes]],
    examples: dict[tuple[str, int], dict[str, Any]],
) -> str:
    body = []
    if summary.contradictions.rows:
        body.append(f'<div class="alarm"><h2>Contradictions</h2>{_table(summary.contradictions)}</div>')
    body.append(f"<h1>upk-solve report</h1><p>{escape(summary.headline)}</p>")
    body += [f'<p class="warning">{escape(warning)}</p>' for warning in summary.warnings]
    if len(summary.sections) > 1:
        links = (f'<a href="#q{i}">{escape(each.question)}</a>' for i, each in enumerate(summary.sections))
        body.append(f"<nav>{' '.join(links)}</nav>")
    body += map(MarkdownIt("commonmark", {"html": False}).enable("table").disable("image").render, notes)
    for i, section in enumerate(summary.sections):
        drawn = [result for (question, _), result in examples.items() if question == section.question]
        body.append(f'<h2 id="q{i}">{escape(section.question)}</h2>')
        body += _section(section, figures[section.question], drawn[-_MOST_DRAWINGS:])
    body.append(f"<h2>{summary.provenance.title}</h2>{_table(summary.provenance)}")
    return "\n".join(
        [
            '<!doctype html>\n<html lang="en"><head><meta charset="utf-8">',
            '<meta name="viewport" content="width=device-width, initial-scale=1">',
            f"<title>upk-solve report</title><style>{_STYLE}</style></head><body>",
            *body,
            "</body></html>\n",
        ]
    )


def _section(section: Section, figures: dict[str, bytes], drawn: list[dict[str, Any]]) -> list[str]:
    parts = [f"<p>{escape(section.conditions)}</p>"]
    for table in section.tables:
        heading = table.title.removeprefix(f"{section.question}: ")
        parts.append(f"<h3>{escape(heading[0].upper() + heading[1:])}</h3>{_table(table)}")
    parts += [_figure(svg, _CAPTIONS[kind]) for kind, svg in figures.items()]
    if drawn:
        parts.append("<h3>The smallest graph drawn with each k</h3>")
        parts.append(f'<div class="gallery">{"".join(map(_drawing, drawn))}</div>')
    return parts


def _table(table: Table) -> str:
    def row(tag: str, cells: list[str]) -> str:
        kinds = ["" if i < table.text_columns else ' class="number"' for i in range(len(cells))]
        return (
            "<tr>"
            + "".join(f"<{tag}{kind}>{escape(cell)}</{tag}>" for kind, cell in zip(kinds, cells))
            + "</tr>"
        )

    note = table.note and f'<p class="note">{escape(table.note)}</p>'
    return (
        f"<table>{row('th', table.header)}{''.join(row('td', cells) for cells in table.rows)}</table>{note}"
    )


def _drawing(result: dict[str, Any]) -> str:
    caption = f"k = {result['upper']}: {show(result['name'])}"
    try:
        return _figure(render(result_from_json(result), ".svg"), caption)
    except UpkError as error:
        return f'<p class="warning">{escape(f"{caption}: {error}")}</p>'


def _figure(svg: bytes, caption: str) -> str:
    source = f"data:image/svg+xml;base64,{b64encode(svg).decode()}"
    text = escape(caption)
    return f'<figure><img src="{source}" alt="{text}"><figcaption>{text}</figcaption></figure>'
