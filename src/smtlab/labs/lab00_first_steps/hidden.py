"""This lab's hidden regression files. Each one's answer is planted, and no solver is asked."""

from __future__ import annotations

from random import Random

from ...solver.reference import reference
from ...structures.job_shop import JobShop, end_of
from ...terms.terms import And, Eq
from ..shared.hidden.families import Family, script


def _timetable(rule: str) -> Family:
    """A job shop with every start time fixed. If unsat, the times miss only this rule, by 1."""

    def family(rng: Random, holds: bool) -> str:
        first, second, spare = rng.sample(["saw", "drill", "lathe"], 3)
        routes = {"desk": [first, second], "bench": [spare], "shelf": [second, first]}
        names = rng.sample(list(routes), 3)
        hours = iter(rng.sample(range(2, 9), 5))
        steps = {name: [(machine, next(hours)) for machine in routes[name]] for name in names}
        shop = JobShop(**steps)
        (a, b), (lone,), (c, d) = (shop.jobs[name] for name in routes)
        too_early = {"start": 0, "order": 0, "machine": 0, "deadline": 0}
        if not holds:
            too_early[rule] = 1
        times = {a.start: -too_early["start"], lone.start: rng.randint(0, 2)}
        times[b.start] = end_of(a, times) - too_early["order"]
        times[c.start] = end_of(b, times) - too_early["machine"]
        times[d.start] = end_of(c, times) + rng.randint(1, 2)
        deadline = end_of(d, times) - too_early["deadline"]
        encoding = reference("intro.encoding")
        jobs = (encoding.job_constraints(job, deadline) for job in shop.jobs.values())
        allowed = And(encoding.machine_constraints(shop.tasks), *jobs)
        lines = [f"job {n}: " + ", ".join(f"{m} {h}" for m, h in steps[n]) for n in names]
        pins = [Eq(start, hour) for start, hour in times.items()]
        return script([allowed, *pins], holds, "\n".join([*lines, f"deadline {deadline}"]))

    return family


FAMILIES: dict[str, Family] = {
    f"{rule}-{n}": _timetable(rule)
    for rule in ("start", "order", "machine", "deadline")
    for n in (1, 2)
}
