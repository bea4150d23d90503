"""Model-written. One item after the other."""

from smtlab import Equation, Lemma


def propagate_functions(core, watches, table, start):
    for entry in core.trail.entries[start:]:
        variable = abs(entry) if isinstance(entry, int) else entry
        if variable not in watches:
            continue
        for item in move_watches(core.trail, watches, variable):
            if isinstance(item, Equation):
                evaluate_equation(core, item)
                continue
            other = enter_application(core.trail, table, item)
            if other is not None:
                return Lemma(congruence_lemma(core, item, other), (item, other))
    return None
