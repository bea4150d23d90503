"""Model-written. Keeps raw arguments.

Mistake: row
"""

from smtlab import Egraph


def function_tables(egraph: Egraph) -> dict:
    tables = {}
    for node, (function, args) in egraph.application.items():
        row = args
        tables.setdefault(function, {})[row] = egraph.root[node]
    return tables
