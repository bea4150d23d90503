"""Model-written. Keeps the arguments as they are.

Mistake: row
"""


def function_tables(egraph):
    root = egraph.root
    tables = {}
    for node, (function, args) in egraph.application.items():
        tables.setdefault(function, {})[tuple(arg for arg in args)] = root[node]
    return tables
