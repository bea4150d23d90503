"""Model-written. Treats both sides in one loop, and leaves out repeated holes."""

from smtlab import Bound


def narrow_feasible(trail, feasible, variable, literal):
    atom = trail.atom[literal]
    unit = atom.scaled(1 / atom.coefficients[variable])
    limit = unit.bound - sum(
        unit.coefficients[x] * trail.value[x] for x in unit.variables if x != variable
    )
    if atom.relation == "!=":
        if limit in [hole.value for hole in feasible.excluded]:
            return feasible
        return feasible._replace(excluded=(Bound(limit, True, literal), *feasible.excluded))
    for side, sign in (("lower", -1), ("upper", 1)):
        old = getattr(feasible, side)
        if atom.relation == "=" or atom.coefficients[variable] * sign > 0:
            if not old or (sign * limit, atom.relation != "<") <= (
                sign * old.value,
                not old.is_strict,
            ):
                feasible = feasible._replace(**{side: Bound(limit, atom.relation == "<", literal)})
    return feasible
