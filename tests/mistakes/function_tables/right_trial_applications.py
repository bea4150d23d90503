"""Model-written. One row per application."""

from smtlab import Egraph


def function_tables(egraph: Egraph) -> dict:
    tables = {}
    for node, (function, args) in egraph.application.items():
        row = tuple(egraph.root[x] for x in args)
        tables.setdefault(function, {})[row] = egraph.root[node]
    return tables
