"""Model-written. Reads outdated table entries.

Mistake: row
"""

from smtlab import Egraph


def function_tables(egraph: Egraph) -> dict:
    tables = {}
    for (function, *args), node in egraph.table.items():
        row = tuple(args)
        tables.setdefault(function, {})[row] = egraph.root[node]
    return tables
