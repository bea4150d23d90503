"""Model-written. Keeps only the last row of each function.

Mistake: fewer
"""


def value_tables(trail, table):
    tables = {}
    for key, (application, _) in table.items():
        tables[key[0]] = {key[1:]: trail.value[application.result]}
    return tables
