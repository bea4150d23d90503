"""Model-written. Keeps the result as it is.

Mistake: row
"""


def function_tables(egraph):
    root = egraph.root
    tables = {}
    for node, (function, args) in egraph.application.items():
        tables.setdefault(function, {})[tuple(root[arg] for arg in args)] = node
    return tables
