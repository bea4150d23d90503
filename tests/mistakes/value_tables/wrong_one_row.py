"""Model-written. Keeps one row for each function.

Mistake: fewer
"""


def value_tables(trail, table):
    tables = {}
    for key, (application, level) in table.items():
        tables[key[0]] = {key[1:]: trail.value[application.result]}
    return tables
