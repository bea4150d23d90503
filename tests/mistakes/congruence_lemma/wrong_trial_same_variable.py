"""Model-written. Does not skip a position at which both have the same variable.

Mistake: extra
"""


def congruence_lemma(core, first, second):
    def false_now(variable):
        return -variable if core.trail.value[variable] else variable

    clause = []
    for a, b in zip(first.args, second.args):
        if isinstance(a, int):
            clause += [false_now(a), false_now(b)]
        else:
            clause.append(-core.equal(a, b))
    a, b = first.result, second.result
    if isinstance(a, int):
        clause += [false_now(a), false_now(b)]
    else:
        clause.append(core.equal(a, b))
    return clause
