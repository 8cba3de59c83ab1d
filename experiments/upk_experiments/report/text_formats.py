"""Tables as LaTeX and Markdown, and runs as CSV. In each, a user's text stays text."""

import re
from typing import Any

import pandas as pd

from upk_experiments.markdown import markdown_table
from upk_experiments.report.tables import Table
from upk_solve.pictures.writers.latex import command_for

# After a line break, LaTeX would read the first three as options.
_IN_A_TABLE = {"[": "{[}", "]": "{]}", "*": "{*}", "≥": r"$\geq$", "±": r"$\pm$"}
# pdfLaTeX stops at a character that it has no glyph for; it gets the code point instead.
_LATEX_PREAMBLE = r"""% Written by upk-report. Needs \usepackage{booktabs}.
\providecommand{\upkchar}[1]{\ifdefined\Umathchar\symbol{"#1}\else{[}U+#1{]}\fi}
% A table that is wider than the text is scaled down, if graphicx is loaded.
\providecommand{\upkfit}[1]{\sbox0{#1}%
  \ifdefined\resizebox\ifdim\wd0>\linewidth\sbox0{\resizebox{\linewidth}{!}{\usebox0}}\fi\fi\usebox0}
"""
MARKDOWN_MARK = "<!-- Written by upk-report. -->\n"
_FORMULA_STARTS = ("=", "+", "-", "@", "＝", "＋", "－", "＠")


def latex(tables: list[Table]) -> str:
    return "\n".join([_LATEX_PREAMBLE, *map(_latex_table, tables)])


def markdown(tables: list[Table]) -> str:
    return "\n".join([MARKDOWN_MARK, *map(_markdown_table, tables)])


def csv(frame: pd.DataFrame) -> str:
    cells = frame.copy()
    for column in frame.select_dtypes(exclude=["number", "bool"]).columns:
        cells[column] = frame[column].map(_inert)
    return cells.to_csv(index=False, lineterminator="\r\n")


def _inert(value: Any) -> Any:
    """A spreadsheet runs a cell that starts like a formula, unless an apostrophe comes first."""
    return f"'{value}" if isinstance(value, str) and value.lstrip().startswith(_FORMULA_STARTS) else value


def _latex_table(table: Table) -> str:
    def row(cells: list[str]) -> str:
        return "    " + " & ".join(map(_latex_text, cells)) + r" \\"

    title = _latex_text(table.title)
    caption = " ".join(filter(None, [f"{title}.", *map(_latex_text, (table.note, table.conditions))]))
    label = "-".join(re.findall(r"[a-z0-9]+", table.title.lower().replace(" = ", "")))
    columns = "".join("l" if i < table.text_columns else "r" for i in range(len(table.header)))
    lines = [
        r"\begin{table}[htbp]",
        r"  \centering",
        rf"  \caption[{title}]{{{caption}}}",
        rf"  \label{{tab:{label}}}",
        r"  \upkfit{%",
        rf"  \begin{{tabular}}{{{columns}}}",
        r"    \toprule",
        row(table.header),
        r"    \midrule",
        *map(row, table.rows),
        r"    \bottomrule",
        r"  \end{tabular}}",
        r"\end{table}",
    ]
    return "\n".join(lines) + "\n"


def _latex_text(text: str) -> str:
    letters = re.sub(r"\s", " ", text)
    escaped = "".join(_IN_A_TABLE.get(c) or command_for(c) or rf"\upkchar{{{ord(c):04X}}}" for c in letters)
    return re.sub(r"-\{\}(?!-)", "-", escaped)  # A lone hyphen needs no guard against a ligature.


def _markdown_table(table: Table) -> str:
    header, *rows = (list(map(_markdown_text, cells)) for cells in (table.header, *table.rows))
    caption = _markdown_text(f"{table.note} {table.conditions}")
    return f"**{_markdown_text(table.title)}**\n\n{markdown_table(header, rows)}\n\n{caption}\n"


def _markdown_text(text: str) -> str:
    return re.sub(r"[\\`*_\[\]<>|&~$]", r"\\\g<0>", " ".join(text.split()))
