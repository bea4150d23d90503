"""Model-written. Keeps raw results.

Mistake: row
"""

from smtlab import Egraph


def function_tables(egraph: Egraph) -> dict:
    tables = {}
    for node, (function, args) in egraph.application.items():
        row = tuple(egraph.root[x] for x in args)
        tables.setdefault(function, {})[row] = node
    return tables
