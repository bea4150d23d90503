"""Model-written. Stores the level.

Mistake: row
"""


def value_tables(trail, table):
    tables = {}
    for key, (application, level) in table.items():
        tables.setdefault(key[0], {})[key[1:]] = level
    return tables
