"""Model-written. Takes the highest level of its variables, which is the current level."""


def enter_application(trail, table, application):
    key = (application.function, *[trail.value[arg] for arg in application.args])
    if key not in table:
        table[key] = (application, max(trail.level[v] for v in application.variables))
        return None
    other = table[key][0]
    return other if trail.value[other.result] != trail.value[application.result] else None
