"""Model-written. Puts the argument values in a tuple of their own.

Mistake: entry
"""


def enter_application(trail, table, application):
    key = (application.function, tuple(trail.value[arg] for arg in application.args))
    if key not in table:
        table[key] = (application, trail.depth)
        return None
    other = table[key][0]
    return other if trail.value[other.result] != trail.value[application.result] else None
