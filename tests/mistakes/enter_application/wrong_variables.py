"""Model-written. Compares the result variables.

Mistake: invented
"""


def enter_application(trail, table, application):
    key = (application.function, *[trail.value[arg] for arg in application.args])
    if key not in table:
        table[key] = (application, trail.depth)
        return None
    other = table[key][0]
    if other.result != application.result:
        return other
    return None
