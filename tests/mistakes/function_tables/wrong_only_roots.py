"""Model-written. Skips applications that are no roots.

Mistake: row
"""


def function_tables(egraph):
    root = egraph.root
    tables = {}
    for node, (function, args) in egraph.application.items():
        if root[node] != node:
            continue
        tables.setdefault(function, {})[tuple(root[arg] for arg in args)] = root[node]
    return tables
