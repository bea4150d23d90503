"""Model-written. Hands the exercise to Z3.

Mistake: library
"""

import z3


def has_negative_cycle(graph):
    solver = z3.Solver()
    solver.add([z3.Int(str(v)) - z3.Int(str(u)) <= w for u, v, w in graph.edges])
    return solver.check() == z3.unsat
