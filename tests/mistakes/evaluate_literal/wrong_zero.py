"""Model-written. Takes 0 for no value.

Mistake: zero
"""


def evaluate_literal(trail, literal):
    parts, relation, bound = trail.atom[literal]
    if any(not trail.value[x] for x in parts):
        return None
    total = sum(a * trail.value[x] for x, a in parts.items())
    return {"<=": total <= bound, "<": total < bound, "=": total == bound, "!=": total != bound}[
        relation
    ]
