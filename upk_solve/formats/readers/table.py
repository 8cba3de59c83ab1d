"""A table of no stated kind: an edge list, unless its header or its shape shows something else."""

from collections.abc import Iterator

from upk_solve.formats.read_options import ReadOptions
from upk_solve.formats.readers import adjacency_list, edge_list, matrix
from upk_solve.formats.tables import relations
from upk_solve.formats.tables.signs import check_not_vertices
from upk_solve.formats.tables.table import Table, table_entries
from upk_solve.formats.text.source import Entry, Source
from upk_solve.values.graph import Graph


def entries(source: Source, options: ReadOptions) -> Iterator[Entry]:
    return table_entries(source.text(), source, options, _graph)


def _graph(table: Table, name: str) -> Graph:
    if table.options.columns is None:
        if relations.header_of(table) is not None:
            return relations.graph_of(table, name)
        if adjacency_list.has_keyed_rows(table):
            return adjacency_list.graph_of(table, name)
        if table.options.header is not False:
            check_not_vertices(table.records)
        if matrix.is_likely(table):
            return matrix.graph_of(table, name)
        if adjacency_list.is_likely(table):
            return adjacency_list.graph_of(table, name)
    return edge_list.graph_of(table, name)
