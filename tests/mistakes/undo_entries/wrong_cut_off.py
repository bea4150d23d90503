"""Model-written. Deletes at most 100 entries.

Mistake: cut-off
"""


def undo_entries(table, level):
    for _ in range(min(len(table), 100)):
        key, entry = table.popitem()
        if entry[1] <= level:
            table[key] = entry
            break
