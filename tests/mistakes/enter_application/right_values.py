"""Model-written. Takes the level from the variables."""


def enter_application(trail, table, application):
    *point, result = [trail.value[v] for v in application.variables]
    entry = application, max(trail.level[v] for v in application.variables)
    older, _ = table.setdefault(tuple([application.function] + point), entry)
    return None if trail.value[older.result] == result else older
