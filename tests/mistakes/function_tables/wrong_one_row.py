"""Model-written. Starts a function's table anew for each row.

Mistake: row
"""


def function_tables(egraph):
    root = egraph.root
    tables = {}
    for node, (function, args) in egraph.application.items():
        tables[function] = {tuple(root[arg] for arg in args): root[node]}
    return tables
