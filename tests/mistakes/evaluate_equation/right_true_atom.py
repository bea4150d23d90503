"""Model-written. Finds the atom that is true."""

from smtlab import Equation


def evaluate_equation(core, equation):
    sides = equation.variables
    true = core.find(Equation(*sides, len({core.trail.value[v] for v in sides}) == 1))
    if not core.trail.value[true]:
        core.trail.evaluated(true, max(map(core.trail.level.get, sides)))
