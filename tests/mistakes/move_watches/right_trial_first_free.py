"""Model-written. Moves each item to its first variable without a value."""


def move_watches(trail, watches, variable):
    complete = []
    for item in watches[variable]:
        free = [one for one in item.variables if trail.value[one] is None]
        if free:
            watches[free[0]].append(item)
        else:
            complete.append(item)
    watches[variable] = list(complete)
    return complete
