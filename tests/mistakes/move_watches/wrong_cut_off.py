"""Model-written. Visits at most 64 items.

Mistake: cut-off
"""


def move_watches(trail, watches, variable):
    value, complete = trail.value, []
    for item in watches[variable][:64]:
        for other in item.variables:
            if value[other] is None:
                watches[other].append(item)
                break
        else:
            complete.append(item)
    watches[variable] = complete
    return complete
