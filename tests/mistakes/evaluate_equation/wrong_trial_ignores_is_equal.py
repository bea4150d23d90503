"""Model-written. Treats every Equation as an equality.

Mistake: truth
"""


def evaluate_equation(core, equation):
    trail = core.trail
    literal = core.find(equation)
    if trail.value[literal] is not None:
        return
    holds = trail.value[equation.left] == trail.value[equation.right]
    level = max(trail.level[equation.left], trail.level[equation.right])
    trail.evaluated(literal if holds else -literal, level)
