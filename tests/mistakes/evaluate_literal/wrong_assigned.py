"""Model-written. Believes the literal's own value.

Mistake: open
"""


def evaluate_literal(trail, literal):
    parts, relation, bound = trail.atom[literal]
    if any(trail.value[x] is None for x in parts):
        return trail.value[literal]
    total = sum(a * trail.value[x] for x, a in parts.items())
    return {"<=": total <= bound, "<": total < bound, "=": total == bound, "!=": total != bound}[
        relation
    ]
