"""Model-written. Uses the first argument by itself.

Mistake: row
"""


def value_tables(trail, table):
    tables = {}
    for key, (application, level) in table.items():
        tables.setdefault(key[0], {})[key[1]] = trail.value[application.result]
    return tables
