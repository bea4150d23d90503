"""Model-written. Deletes one entry at most.

Mistake: kept
"""


def undo_entries(table, level):
    if table and table[next(reversed(table))][1] > level:
        table.popitem()
