"""Model-written. Takes 0 and False for no value.

Mistake: time
"""


def move_watches(trail, watches, variable):
    complete = []
    for item in watches[variable]:
        free = [one for one in item.variables if not trail.value[one]]
        if free:
            watches[free[0]].append(item)
        else:
            complete.append(item)
    watches[variable] = list(complete)
    return complete
