"""Model-written. Mirrors the relation by a table, and evaluates constants."""

from smtlab import Poly, PolyConstraint


def normal_form(constraint):
    if not constraint.poly.variables:
        return constraint.holds({})
    number, factors = constraint.poly.factors()
    relation, p = constraint.relation, Poly(1)
    if number < 0:
        relation = {"<": ">", ">": "<", "<=": ">=", ">=": "<="}.get(relation, relation)
    for f, n in factors:
        p = p * f ** (1 if relation in ("=", "!=") else 2 - n % 2)
    return PolyConstraint(p, relation)
