"""Model-written. Constrains every task and every pair."""

from itertools import combinations

from smtlab import TRUE


def job_constraints(job, deadline):
    formula = TRUE
    for task in job:
        formula = formula & ~(task.start < 0) & (task.start + task.duration <= deadline)
    for a, b in combinations(job, 2):
        formula = formula & (a.start + a.duration <= b.start)
    return formula
