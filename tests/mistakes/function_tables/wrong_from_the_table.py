"""Model-written. Copies the signature table's outdated rows too.

Mistake: extra
"""


def function_tables(egraph):
    root = egraph.root
    tables = {}
    for node, (function, args) in egraph.application.items():
        tables.setdefault(function, {})[tuple(root[arg] for arg in args)] = root[node]
    for (function, *args), node in egraph.table.items():
        tables[function][tuple(args)] = root[node]
    return tables
