"""Model-written. Reads the table and takes roots."""

from smtlab import Egraph


def function_tables(egraph: Egraph) -> dict:
    tables = {}
    for (function, *args), node in egraph.table.items():
        row = tuple(egraph.root[x] for x in args)
        tables.setdefault(function, {})[row] = egraph.root[node]
    return tables
