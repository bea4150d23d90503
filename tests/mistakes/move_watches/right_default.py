"""Model-written. Empties the list, and files each item anew."""


def move_watches(trail, watches, variable):
    items, watches[variable] = watches[variable], []
    for item in items:
        watches[next((v for v in item.variables if trail.value[v] is None), variable)].append(item)
    return watches[variable][:]
