"""Model-written. Does not stop when the table is empty."""


def undo_entries(table, level):
    while table[next(reversed(table))][1] > level:
        table.popitem()
