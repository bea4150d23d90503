"""Model-written. Takes 0 for no value.

Mistake: stayed
"""


def move_watches(trail, watches, variable):
    complete = []
    for item in list(watches[variable]):
        waiting = [v for v in item.variables if not trail.value[v]]
        if waiting:
            watches[variable].remove(item)
            watches[waiting[-1]].append(item)
        else:
            complete.append(item)
    return complete
