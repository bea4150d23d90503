"""Model-written. Uses the earlier side's level.

Mistake: level
"""


def evaluate_equation(core, equation):
    trail = core.trail
    literal = core.find(equation)
    if trail.value[literal] is not None:
        return
    same = trail.value[equation.left] == trail.value[equation.right]
    if same != equation.is_equal:
        literal = -literal
    trail.evaluated(literal, min(trail.level[equation.left], trail.level[equation.right]))
