"""Model-written. Recursion with a term as the deadline."""

from smtlab import And


def job_constraints(job, deadline):
    if not job:
        return deadline >= 0
    last = job[-1]
    return And(last.start <= deadline - last.duration, job_constraints(job[:-1], last.start))
