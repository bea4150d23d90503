"""Model-written. Generator inside And."""

from smtlab import And


def job_constraints(job, deadline):
    ends = [0] + [t.start + t.duration for t in job]
    starts = [t.start for t in job] + [deadline]
    return And(s - e >= 0 for e, s in zip(ends, starts))
