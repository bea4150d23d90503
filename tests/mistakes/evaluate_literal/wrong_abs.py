"""Model-written. Ignores the literal's sign.

Mistake: sign
"""


def evaluate_literal(trail, literal):
    parts, relation, bound = trail.atom[abs(literal)]
    if any(trail.value[x] is None for x in parts):
        return None
    total = sum(a * trail.value[x] for x, a in parts.items())
    return {"<=": total <= bound, "<": total < bound, "=": total == bound, "!=": total != bound}[
        relation
    ]
