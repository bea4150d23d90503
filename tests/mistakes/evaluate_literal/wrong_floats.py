"""Model-written. Adds up in floats.

Mistake: boundary
"""


def evaluate_literal(trail, literal):
    parts, relation, bound = trail.atom[literal]
    if any(trail.value[x] is None for x in parts):
        return None
    total = sum(float(a * trail.value[x]) for x, a in parts.items())
    return {"<=": total <= bound, "<": total < bound, "=": total == bound, "!=": total != bound}[
        relation
    ]
