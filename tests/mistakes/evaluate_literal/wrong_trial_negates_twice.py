"""Model-written. Negates the answer for a negative literal, whose atom is negated already.

Mistake: sign
"""


def evaluate_literal(trail, literal):
    atom = trail.atom[literal]
    total = 0
    for name, coefficient in atom.coefficients.items():
        if trail.value[name] is None:
            return None
        total += coefficient * trail.value[name]
    bound = atom.bound
    answers = {"<=": total <= bound, "<": total < bound, "=": total == bound, "!=": total != bound}
    return answers[atom.relation] == (literal > 0)
