"""Model-written. Takes the second half of an entry for the value. It is the level.

Mistake: row
"""


def value_tables(trail, table):
    tables = {}
    for key, (_, value) in table.items():
        tables.setdefault(key[0], {})[key[1:]] = value
    return tables
