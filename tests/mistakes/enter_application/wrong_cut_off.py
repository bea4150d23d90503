"""Model-written. Keys hold at most ten arguments.

Mistake: cut-off
"""


def enter_application(trail, table, application):
    value = trail.value
    key = (application.function, *map(value.__getitem__, application.args[:10]))
    other, _ = table.setdefault(key, (application, trail.depth))
    return other if value[other.result] != value[application.result] else None
