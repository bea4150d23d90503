"""Model-written. Looks at the oldest entry.

Mistake: kept
"""


def undo_entries(table, level):
    while table and table[next(iter(table))][1] > level:
        table.popitem()
