"""Model-written. Collects variables, and gives them their signs at the end."""


def congruence_lemma(core, first, second):
    involved = set()
    for pair in zip(second.variables, first.variables):
        if len(set(pair)) == 2:
            involved |= set(pair) if pair[0] not in core.trail.sort else {core.equal(*pair)}
    return sorted({-v if core.trail.value[v] else v for v in involved})
