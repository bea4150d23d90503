"""Model-written. Splits each key into the function and its arguments."""


def value_tables(trail, table):
    tables = {}
    for key, (application, _) in table.items():
        tables.setdefault(key[0], {})[key[1:]] = trail.value[application.result]
    return tables
