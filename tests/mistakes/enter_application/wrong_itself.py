"""Model-written. Returns the new application.

Mistake: missed
"""


def enter_application(trail, table, application):
    key = (application.function, *[trail.value[arg] for arg in application.args])
    if key not in table:
        table[key] = (application, trail.depth)
        return None
    other = table[key][0]
    if trail.value[other.result] != trail.value[application.result]:
        return application
    return None
