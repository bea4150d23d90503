"""Model-written. Removes from the list that it runs over.

Mistake: stayed
"""


def move_watches(trail, watches, variable):
    complete = []
    for item in watches[variable]:
        waiting = [v for v in item.variables if trail.value[v] is None]
        if waiting:
            watches[variable].remove(item)
            watches[waiting[-1]].append(item)
        else:
            complete.append(item)
    return complete
