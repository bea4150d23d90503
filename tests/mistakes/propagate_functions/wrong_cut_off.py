"""Model-written. Deals with at most 50 new entries.

Mistake: cut-off
"""

from smtlab import Equation, Lemma


def propagate_functions(core, watches, table, start):
    trail = core.trail
    for entry in trail.entries[start : start + 50]:
        variable = entry if type(entry) is str else abs(entry)
        if watches.get(variable):
            for item in move_watches(trail, watches, variable):
                if isinstance(item, Equation):
                    evaluate_equation(core, item)
                elif other := enter_application(trail, table, item):
                    return Lemma(congruence_lemma(core, other, item), (other, item))
    return None
