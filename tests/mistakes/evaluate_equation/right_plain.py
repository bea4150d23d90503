"""Model-written. Flips the literal if need be."""


def evaluate_equation(core, equation):
    trail = core.trail
    literal = core.find(equation)
    if trail.value[literal] is not None:
        return
    same = trail.value[equation.left] == trail.value[equation.right]
    if same != equation.is_equal:
        literal = -literal
    trail.evaluated(literal, max(trail.level[equation.left], trail.level[equation.right]))
