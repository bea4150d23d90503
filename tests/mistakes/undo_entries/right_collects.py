"""Model-written. Collects the keys first."""


def undo_entries(table, level):
    doomed = []
    for key, (_, made) in reversed(table.items()):
        if made <= level:
            break
        doomed.append(key)
    for key in doomed:
        del table[key]
