"""Model-written. Does not negate the equations between arguments.

Mistake: true
"""


def congruence_lemma(core, first, second):
    def false_now(variable):
        return -variable if core.trail.value[variable] else variable

    clause = []
    for a, b in zip(first.args, second.args):
        if a == b:
            continue
        if isinstance(a, int):
            clause += [false_now(a), false_now(b)]
        else:
            clause.append(core.equal(a, b))
    a, b = first.result, second.result
    if isinstance(a, int):
        clause += [false_now(a), false_now(b)]
    else:
        clause.append(core.equal(a, b))
    return clause
