"""Model-written. Builds each function's table, and reports only one clash."""

from collections import defaultdict


def guessed_equalities(egraph, value):
    tables = defaultdict(lambda: defaultdict(dict))
    for node, call in egraph.application.items():
        point = tuple(map(value.get, call.args))
        tables[call.function][point][value[node]] = call.args
    for table in tables.values():
        for results in table.values():
            if len(results) > 1:
                *_, xs, ys = results.values()
                return list({(x, y) for x, y in zip(xs, ys) if egraph.root[x] != egraph.root[y]})
    return []
