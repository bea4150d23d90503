"""Model-written. Pops the newest entry while it is above the level."""


def undo_entries(table, level):
    while table and table[next(reversed(table))][1] > level:
        table.popitem()
