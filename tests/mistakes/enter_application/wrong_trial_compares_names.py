"""Model-written. Compares the result variables, not their values.

Mistake: invented
"""


def enter_application(trail, table, application):
    key = (application.function, *[trail.value[arg] for arg in application.args])
    if key not in table:
        table[key] = (application, trail.depth)
        return None
    other = table[key][0]
    return other if other.result != application.result else None
