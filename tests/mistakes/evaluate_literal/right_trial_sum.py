"""Model-written. Adds up the left side and looks the relation up in a dict."""


def evaluate_literal(trail, literal):
    atom = trail.atom[literal]
    total = 0
    for name, coefficient in atom.coefficients.items():
        if trail.value[name] is None:
            return None
        total += coefficient * trail.value[name]
    bound = atom.bound
    answers = {"<=": total <= bound, "<": total < bound, "=": total == bound, "!=": total != bound}
    return answers[atom.relation]
