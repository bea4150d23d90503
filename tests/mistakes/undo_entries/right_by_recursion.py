"""Model-written. It recurses as deep as its answer is long."""


def undo_entries(table, level):
    if table and table[next(reversed(table))][1] > level:
        table.popitem()
        undo_entries(table, level)
