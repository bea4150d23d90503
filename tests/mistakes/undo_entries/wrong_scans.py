"""Model-written. Goes through the whole table.

Mistake: work
"""


def undo_entries(table, level):
    for key in list(table):
        if table[key][1] > level:
            del table[key]
