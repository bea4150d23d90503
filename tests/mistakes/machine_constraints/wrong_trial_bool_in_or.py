"""Model-written. A Python bool inside Or."""

from itertools import permutations

from smtlab import And, Not, Or


def machine_constraints(tasks):
    return And(
        [
            Or(
                a.machine != b.machine,
                Not(And(a.start < b.start + b.duration, b.start < a.start + a.duration)),
            )
            for a, b in permutations(tasks, 2)
        ]
    )
