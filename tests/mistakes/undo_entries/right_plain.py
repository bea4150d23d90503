"""Model-written. Peeks at the newest entry."""


def undo_entries(table, level):
    while table and table[next(reversed(table))][1] > level:
        table.popitem()
