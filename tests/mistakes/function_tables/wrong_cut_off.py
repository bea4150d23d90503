"""Model-written. Enters only the first 100 applications.

Mistake: cut-off
"""


def function_tables(egraph):
    root = egraph.root
    tables = {}
    for node, (function, args) in list(egraph.application.items())[:100]:
        tables.setdefault(function, {})[tuple(root[arg] for arg in args)] = root[node]
    return tables
