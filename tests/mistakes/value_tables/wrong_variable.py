"""Model-written. Stores the result's variable.

Mistake: row
"""


def value_tables(trail, table):
    tables = {}
    for key, (application, level) in table.items():
        tables.setdefault(key[0], {})[key[1:]] = application.result
    return tables
