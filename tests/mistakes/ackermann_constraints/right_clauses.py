"""Model-written. Writes each constraint as a clause."""

from smtlab import Distinct, Eq, Or


def ackermann_constraints(names):
    clauses = []
    for s, u in names.items():
        for t, v in names.items():
            if s.function == t.function and u.name < v.name:
                apart = [Distinct(names.get(x, x), names.get(y, y)) for x, y in zip(s.args, t.args)]
                clauses.append(Or(apart + [Eq(u, v)]))
    return clauses
