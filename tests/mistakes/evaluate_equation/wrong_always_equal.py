"""Model-written. Ignores is_equal.

Mistake: truth
"""


def evaluate_equation(core, equation):
    trail = core.trail
    literal = core.find(equation)
    if trail.value[literal] is not None:
        return
    same = trail.value[equation.left] == trail.value[equation.right]
    if not same:
        literal = -literal
    trail.evaluated(literal, max(trail.level[equation.left], trail.level[equation.right]))
