"""Model-written. Returns the clause, not a Lemma."""

from smtlab import Equation


def propagate_functions(core, watches, table, start):
    trail = core.trail
    for entry in trail.entries[start:]:
        variable = entry if isinstance(entry, str) else abs(entry)
        if variable not in watches:
            continue
        for item in move_watches(trail, watches, variable):
            if isinstance(item, Equation):
                evaluate_equation(core, item)
            elif (other := enter_application(trail, table, item)) is not None:
                return congruence_lemma(core, other, item)
    return None
