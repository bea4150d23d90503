"""Model-written. Takes the value 0 for no value.

Mistake: zero
"""


def evaluate_literal(trail, literal):
    atom = trail.atom[literal]
    total = 0
    for name, coefficient in atom.coefficients.items():
        if not trail.value[name]:
            return None
        total += coefficient * trail.value[name]
    bound = atom.bound
    answers = {"<=": total <= bound, "<": total < bound, "=": total == bound, "!=": total != bound}
    return answers[atom.relation]
