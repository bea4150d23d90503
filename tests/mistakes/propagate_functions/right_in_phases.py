"""Model-written. Moves all watches, then evaluates, then enters."""

from smtlab import Equation, Lemma


def propagate_functions(core, watches, table, start):
    new = [e if e in core.trail.sort else abs(e) for e in core.trail.entries[start:]]
    done = [item for v in new if v in watches for item in move_watches(core.trail, watches, v)]
    for equation in (item for item in done if isinstance(item, Equation)):
        evaluate_equation(core, equation)
    for item in (item for item in done if not isinstance(item, Equation)):
        if older := enter_application(core.trail, table, item):
            return Lemma(congruence_lemma(core, older, item), [older, item])
