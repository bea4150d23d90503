"""Model-written. Deletes the level's own entries.

Mistake: lost
"""


def undo_entries(table, level):
    while table and table[next(reversed(table))][1] >= level:
        table.popitem()
