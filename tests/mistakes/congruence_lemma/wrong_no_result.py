"""Model-written. Leaves out the results.

Mistake: result
"""


def congruence_lemma(core, first, second):
    def false(v):
        return -v if core.trail.value[v] else v

    clause = []
    for a, b in zip(first.args, second.args):
        if a == b:
            continue
        clause += [false(a), false(b)] if isinstance(a, int) else [-core.equal(a, b)]
    r, s = first.result, second.result
    return clause
