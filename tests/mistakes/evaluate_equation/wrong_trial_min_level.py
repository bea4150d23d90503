"""Model-written. Reads "the lowest level" as the minimum of the two levels.

Mistake: level
"""


def evaluate_equation(core, equation):
    trail = core.trail
    literal = core.find(equation)
    if trail.value[literal] is not None:
        return
    holds = (trail.value[equation.left] == trail.value[equation.right]) == equation.is_equal
    level = min(trail.level[equation.left], trail.level[equation.right])
    trail.evaluated(literal if holds else -literal, level)
