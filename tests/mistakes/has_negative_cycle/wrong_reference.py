"""Model-written. Hands the exercise to the kit's own solver.

Mistake: library
"""

from smtlab import Solver


def has_negative_cycle(graph):
    solver = Solver()
    solver.add(*(edge.bound() for edge in graph.edges))
    return solver.check() == "unsat"
