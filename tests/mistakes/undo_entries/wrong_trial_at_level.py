"""Model-written. Also deletes the entries of the level itself.

Mistake: lost
"""


def undo_entries(table, level):
    while table and table[next(reversed(table))][1] >= level:
        table.popitem()
