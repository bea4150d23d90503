"""Model-written. Keeps the lemma short: twenty literals.

Mistake: cut-off
"""


def congruence_lemma(core, first, second):
    value = core.trail.value

    def now_false(a, b):
        if isinstance(a, int) and isinstance(b, int):
            return [-a if value[a] else a, -b if value[b] else b]
        equal = core.equal(a, b)
        return [-equal if value[a] == value[b] else equal]

    pairs = zip(first.variables, second.variables, strict=True)
    return [literal for a, b in pairs if a != b for literal in now_false(a, b)][-20:]
