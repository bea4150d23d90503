"""Model-written. Builds the flat key, and compares the values of the results."""


def enter_application(trail, table, application):
    key = (application.function, *[trail.value[arg] for arg in application.args])
    if key not in table:
        table[key] = (application, trail.depth)
        return None
    other = table[key][0]
    return other if trail.value[other.result] != trail.value[application.result] else None
