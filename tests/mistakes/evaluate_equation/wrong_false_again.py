"""Model-written. Takes a false literal for an unassigned one.

Mistake: twice
"""


def evaluate_equation(core, equation):
    trail = core.trail
    literal = core.find(equation)
    if trail.value[literal]:
        return
    same = trail.value[equation.left] == trail.value[equation.right]
    if same != equation.is_equal:
        literal = -literal
    trail.evaluated(literal, max(trail.level[equation.left], trail.level[equation.right]))
