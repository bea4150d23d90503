"""Model-written. Keeps the function in the row.

Mistake: row
"""


def value_tables(trail, table):
    tables = {}
    for key, (application, level) in table.items():
        tables.setdefault(key[0], {})[key] = trail.value[application.result]
    return tables
