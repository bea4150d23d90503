"""Model-written. Drops the δs.

Mistake: touch
"""


def concrete_values(tableau):
    return {x: v.number for x, v in tableau.value.items()}
