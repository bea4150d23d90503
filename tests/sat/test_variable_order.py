from random import Random

from smtlab.sat.variable_order import VariableOrder
from support import SCALE


def test_the_most_active_unassigned_variable_comes_first():
    """Against a table of activities, and long enough for the order to rescale its own."""
    rng = Random(0)
    variables = [1, 2, 3, "x", "y"]
    order, activity = VariableOrder(variables), dict.fromkeys(variables, 0.0)
    value = dict.fromkeys(variables)
    for _ in range(5000 * SCALE):
        for _ in range(rng.randint(1, len(variables))):
            unassigned = [variable for variable in variables if value[variable] is None]
            chosen = order.pop(value)
            assert chosen == max(unassigned, key=activity.get)
            value[chosen] = True
        assigned = [variable for variable in variables if value[variable]]
        rewards = {variable: rng.random() for variable in assigned}
        order.bump(rewards)
        activity = {v: (activity[v] + rewards.get(v, 0)) * 0.95 for v in variables}
        value = dict.fromkeys(variables)
        order.restore(assigned)


def test_added_and_forgotten_variables():
    order, value = VariableOrder([1, 2]), dict.fromkeys([1, 2, 3, 4])
    order.add([3])
    order.bump({4: 2.0})
    order.forget([1])
    order.restore([4, 1])
    assert [order.pop(value) for _ in range(4)] == [4, 3, 2, None]
