"""Model-written. Does not wait for the last variable.

Mistake: complete
"""


def move_watches(trail, watches, variable):
    complete = []
    for item in list(watches[variable]):
        waiting = [v for v in item.variables[:-1] if trail.value[v] is None]
        if waiting:
            watches[variable].remove(item)
            watches[waiting[-1]].append(item)
        else:
            complete.append(item)
    return complete
