"""Model-written. Looks up a negative literal as it is, and so misses false Booleans.

Mistake: missed
"""

from smtlab import Equation, Lemma


def propagate_functions(core, watches, table, start):
    trail = core.trail
    for entry in trail.entries[start:]:
        variable = entry
        if variable not in watches:
            continue
        for item in move_watches(trail, watches, variable):
            if isinstance(item, Equation):
                evaluate_equation(core, item)
            elif (other := enter_application(trail, table, item)) is not None:
                return Lemma(congruence_lemma(core, other, item), (other, item))
    return None
