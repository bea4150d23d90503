"""Model-written. Copies all keys to find the newest.

Mistake: work
"""


def undo_entries(table, level):
    while table and table[list(table)[-1]][1] > level:
        table.popitem()
