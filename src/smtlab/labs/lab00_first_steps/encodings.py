"""Lab 00's judges. Each compares the student's formula with the rules, on many timetables."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Callable, Iterable, Iterator
from itertools import accumulate, combinations, product
from random import Random
from typing import Any, NamedTuple

from ...base.errors import PlainError
from ...course.checking.judge import (
    LONG_FOR_PAIRS,
    SHORT,
    Exhibit,
    Family,
    Fault,
    Judge,
    nearer_zero,
    shown,
    thinned,
    wrong_type,
)
from ...model.model import Model
from ...preprocess.differences import into_shapes
from ...runner.worker import Outcome
from ...smtlib.source import Source
from ...solver.script import problems
from ...structures.job_shop import Task, end_of
from ...terms.sorts import BOOL
from ...terms.terms import FALSE, And, Eq, Ints, Term, Var
from ...terms.text import assignment
from ...terms.unsupported import Unsupported
from ...terms.walk import conjuncts, variables
from ...views.schedules import gantt
from ..shared.conjunctions import Conjunction

Times = dict[Var, int]
_MACHINES = ("saw", "drill", "lathe")


class Shop(NamedTuple):
    tasks: tuple[Task, ...]
    deadline: int | None = None


class _Violation(NamedTuple):
    rule: str
    text: str


def _overlap(a: Task, b: Task, times: Times) -> _Violation | None:
    hours = [set(range(times[task.start], end_of(task, times))) for task in (a, b)]
    if shared := hours[0] & hours[1]:
        span = f"from {min(shared)} to {max(shared) + 1}"
        return _Violation("overlap", f"{a.start} and {b.start} both run {span}")
    return None


class _EncodingJudge(Judge[Shop]):
    size_unit = "task"
    mistakes = {
        "list": "Return one formula. And(a_list) joins a list of formulas, and And([]) is true.",
        "python-bool": "The formula that always holds is And([]). For equality of terms, write "
        "Eq(a, b) in place of ==.",
        "empty-or": "Or([]) is false. All of your constraints must hold: that is an And.",
        "too-tight": "It misses by one unit of time. Tasks may touch, so is a < there where <= "
        "would do? Is each end computed with that task's own duration?",
    }

    @abstractmethod
    def timetables(self, case: Shop) -> Iterable[Times]:
        """The start times at which the formula is compared with the rules."""

    @abstractmethod
    def violation(self, case: Shop, times: Times) -> _Violation | None:
        """A rule that these start times violate, if there is one."""

    def formula(self, case: Shop, value: Any) -> Term | Fault:
        """The student's result as a formula over the tasks' starts, or why it is not one."""
        if isinstance(value, bool):
            return Fault("python-bool", f"You returned Python's {value}, not a term.")
        if isinstance(value, (list, tuple)):
            return Fault("list", f"You returned the list {shown(value)}.")
        if not isinstance(value, Term) or value.sort != BOOL:
            return wrong_type(value, "a formula")
        starts = [task.start for task in case.tasks]
        for var in variables(value):
            if var not in starts and var.name != "ZERO":
                known = ", ".join(map(str, starts))
                return Fault(
                    "stranger", f"You have an unknown {var}. Use only the integers {known}."
                )
        try:
            into_shapes([value])
        except Unsupported as error:
            return Fault("not-a-difference", str(error))
        return value

    def _disagreement(self, case: Shop, formula: Term) -> Times | None:
        """A timetable that the formula allows and the rules forbid, or the other way round."""
        conjunction = Conjunction(formula)
        for times in self.timetables(case):
            if conjunction.holds_at(times) == bool(self.violation(case, times)):
                return times
        return None

    def outcome_fault(self, case: Shop, outcome: Outcome) -> Fault | None:
        formula = self.formula(case, outcome.value)
        if isinstance(formula, Fault):
            return formula
        times = self._disagreement(case, formula)
        if times is None:
            return None
        at = assignment({var.name: time for var, time in times.items()}) or "the empty timetable"
        if violation := self.violation(case, times):
            return Fault(violation.rule, f"Your constraints allow {at}. But then {violation.text}.")
        culprit = next(part for part in conjuncts(formula) if not Model(times).evaluate(part))
        nudged = (Model(times | {var: times[var] + d}) for var in times for d in (1, -1))
        kind = "too-tight" if any(model.evaluate(culprit) for model in nudged) else "forbidden"
        if culprit is FALSE:
            kind = "empty-or"
        elif min(times.values(), default=0) < 0:
            kind = "before-zero"
        return Fault(
            kind, f"{at} keeps every rule, but this part of yours forbids it: {culprit!r:.200}"
        )

    def size_of(self, case: Shop) -> int:
        return len(case.tasks)

    def smaller(self, case: Shop) -> Iterator[Shop]:
        yield from (case._replace(tasks=tuple(rest)) for rest in thinned(case.tasks) if rest)
        for task in case.tasks:
            for duration in filter(lambda n: n > 1, nearer_zero(task.duration)):
                shorter = task._replace(duration=duration)
                yield case._replace(tasks=tuple(shorter if t == task else t for t in case.tasks))

    def exhibit_of(self, case: Shop, value: Any) -> Exhibit | None:
        lines = [f"{task.start}: {task.machine} for {task.duration}" for task in case.tasks]
        written = [f'Task(Var("{t.start}"), "{t.machine}", {t.duration})' for t in case.tasks]
        call = f"[{', '.join(written)}]"
        if case.deadline is not None:
            lines, call = [*lines, f"deadline: {case.deadline}"], f"{call}, {case.deadline}"
        formula = self.formula(case, value)
        times = None if isinstance(formula, Fault) else self._disagreement(case, formula)
        if isinstance(formula, Fault) or times is None:
            return Exhibit(lines or ["no tasks"], [], None, None, call)
        violation = self.violation(case, times)
        caption = (
            f"Yours allows this, but {violation.text}." if violation else "Yours forbids this."
        )
        jobs = [[task] for task in case.tasks] if case.deadline is None else [case.tasks]
        picture = gantt(jobs, times, case.deadline, caption=caption) if times else None
        pins = And(Eq(var, time) for var, time in times.items())
        status = "unsat" if violation else "sat"
        remark = "Below: your formula as it was at that check, those times, and the right answer."
        return Exhibit(lines or ["no tasks"], [formula, pins], status, picture, call, remark)


def _tasks(rng: Random, machines: Iterable[str]) -> tuple[Task, ...]:
    """Tasks with distinct durations, sorted neither by name nor by duration."""
    names, durations = rng.sample("abcdefg", 7), rng.sample(range(1, 8), 7)
    return tuple(map(Task, map(Var, names), machines, durations))


def _numbered_tasks(machines: Iterable[str]) -> tuple[Task, ...]:
    numbered = enumerate(machines, start=1)
    return tuple(Task(Var(f"t{number}"), machine, 1 + number % 3) for number, machine in numbered)


def _long_job(length: int) -> Shop:
    tasks = _numbered_tasks(_MACHINES[index % 3] for index in range(length))
    return Shop(tasks, sum(task.duration for task in tasks) + 3)


def _crowded_machine(length: int) -> Shop:
    return Shop(_numbered_tasks(["saw"] * length))


def _many_machines(length: int) -> Shop:
    """Each machine has two tasks. If the length is odd, the first task is alone."""
    return Shop(_numbered_tasks(f"m{index // 2}" for index in reversed(range(length))))


def _pairs_on_one_machine(tasks: Iterable[Task]) -> Iterator[tuple[Task, Task]]:
    return (pair for pair in combinations(tasks, 2) if pair[0].machine == pair[1].machine)


def _one_after_another(tasks: Iterable[Task], first: int, gap: int = 0) -> Times:
    tasks = list(tasks)
    starts = accumulate((task.duration + gap for task in tasks), initial=first)
    return {task.start: start for task, start in zip(tasks, starts, strict=False)}


class JobConstraints(_EncodingJudge):
    mistakes = {
        **_EncodingJudge.mistakes,
        "early": "Nothing keeps the first task from starting before time 0.",
        "order": "A task ends at its start plus its own duration. Is every task tied to the one "
        "just before it?",
        "late": "The last task must have ended by the deadline, not merely have started. That "
        "goes for a job of one task too.",
        "too-tight": "Tasks may touch each other, time 0 and the deadline, and they may also wait. "
        "Is a < or an Eq there where <= would do?",
    }

    def inputs(self, rng: Random) -> Iterator[Shop]:
        for length in (2, 2, 3, 3, 1, 1, 4, 5, 6):
            tasks = _tasks(rng, (rng.choice(_MACHINES) for _ in range(length)))
            total_duration = sum(task.duration for task in tasks)
            yield from (Shop(tasks, total_duration + spare) for spare in (3, 0, 14, -1))
        yield from self.long_cases()

    def long_families(self) -> Iterable[Family[Shop]]:
        return [Family(_long_job)]

    def arguments_of(self, case: Shop) -> tuple[Any, ...]:
        return list(case.tasks), case.deadline

    def timetables(self, case: Shop) -> Iterator[Times]:
        assert case.deadline is not None
        spare = case.deadline - sum(task.duration for task in case.tasks)
        starts = [task.start for task in case.tasks]
        plans = [_one_after_another(case.tasks, *p) for p in ((0, 0), (spare, 0), (0, 1), (1, 2))]
        yield from plans
        shifts = [-1, 1, -3, 3, -20, 20]
        if len(starts) > SHORT:
            shifts, plans = shifts[:1], plans[:1]
        for shift, times, index in product(shifts, plans, range(len(starts))):
            for moved in (starts[index : index + 1], starts[index:], starts[: index + 1]):
                yield times | {start: times[start] + shift for start in moved}
        yield _one_after_another(case.tasks[::-1], 0)

    def violation(self, case: Shop, times: Times) -> _Violation | None:
        assert case.deadline is not None
        clock, event = 0, None
        for task in case.tasks:
            if times[task.start] < clock:
                rule, when = ("order", f"{event} ends at") if event else ("early", "time")
                return _Violation(rule, f"{task.start} starts before {when} {clock}")
            clock, event = end_of(task, times), task.start.name
        if clock > case.deadline:
            return _Violation("late", f"{event} ends at {clock}, after the deadline")
        return None


class MachineConstraints(_EncodingJudge):
    mistakes = {
        **_EncodingJudge.mistakes,
        "overlap": "One of the two must have ended when the other starts, and a task ends at its "
        "start plus its own duration.",
        "missed-pair": "With only those two tasks, your function is right. Every pair needs its "
        "constraint: do you look at neighbours only, leave a loop early, or start the list anew?",
        "before-zero": "Time 0 and the deadline are the business of job_constraints.",
        "one-order": "Either of two tasks may go first. That choice is an Or.",
        "other-machine": "Tasks on different machines may run at the same time.",
        "itself": "No task is in its own way. Do you pair a task with itself?",
    }

    def likely_mistake(
        self, case: Shop, fault: Fault, passes: Callable[[Shop], bool]
    ) -> str | None:
        if fault.kind == "overlap" and len(case.tasks) > 2:
            return "missed-pair"
        if fault.kind in ("forbidden", "too-tight"):
            if len(case.tasks) == 1:
                return "itself"
            if len({task.machine for task in case.tasks}) == len(case.tasks):
                return "other-machine"
            if fault.kind == "forbidden":
                return "one-order"
        return super().likely_mistake(case, fault, passes)

    def inputs(self, rng: Random) -> Iterator[Shop]:
        for pattern in ("00", "00", "01", "000", "010", "0101", "01210", "00000", "0", ""):
            yield Shop(_tasks(rng, (_MACHINES[int(digit)] for digit in pattern)))
        twins = _tasks(rng, ["saw", "saw"])
        yield Shop(tuple(task._replace(duration=2) for task in twins))
        yield from self.long_cases()

    def long_families(self) -> Iterable[Family[Shop]]:
        return [Family(_crowded_machine, longest=LONG_FOR_PAIRS), Family(_many_machines)]

    def arguments_of(self, case: Shop) -> tuple[Any, ...]:
        return (list(case.tasks),)

    def timetables(self, case: Shop) -> Iterator[Times]:
        yield from (_one_after_another(case.tasks[::step], 0, 3) for step in (1, -1))
        if len(case.tasks) > SHORT:
            # Start each two tasks of one machine together, with the rest out of the way.
            apart = _one_after_another(case.tasks, 0, 3)
            yield from (
                apart | {b.start: apart[a.start]} for a, b in _pairs_on_one_machine(case.tasks)
            )
            return
        # Slide each task past each other one, with the rest out of the way.
        for a, b in combinations(case.tasks, 2):
            others = (task for task in case.tasks if task not in (a, b))
            times = _one_after_another(others, a.duration + b.duration + 3, 1)
            for gap in sorted(range(-b.duration - 2, a.duration + 3), key=lambda n: -abs(n)):
                yield times | {a.start: max(0, -gap), b.start: max(0, gap)}
        yield _one_after_another(case.tasks, -3)

    def violation(self, case: Shop, times: Times) -> _Violation | None:
        user: dict[tuple[str, int], Task] = {}
        for task in case.tasks:
            for hour in range(times[task.start], end_of(task, times)):
                if (earlier := user.setdefault((task.machine, hour), task)) is not task:
                    return _overlap(earlier, task, times)
        return None


_TALK, _LUNCH = Ints("talk lunch")


class MeetingScript(_EncodingJudge):
    mistakes = {
        "overlap": "Rule 3 is a choice: the talk ends before lunch starts, or the other way round.",
        "too-tight": "The ends count: the talk may start at 9 and end at 17, and one event may "
        "start at the hour when the other ends.",
    }

    def inputs(self, rng: Random) -> Iterable[Shop]:
        return [Shop((Task(_TALK, "room", 2), Task(_LUNCH, "room", 1)))]

    def arguments_of(self, case: Shop) -> tuple[Any, ...]:
        return ()

    def smaller(self, case: Shop) -> Iterator[Shop]:
        return iter(())

    def formula(self, case: Shop, value: Any) -> Term | Fault:
        if not isinstance(value, str):
            return wrong_type(value, "a script, as a str")
        try:
            asked = problems(Source.of_text(value, "your script"))[-1]
        except PlainError as error:
            return Fault("script", str(error))
        if problems(Source.of_text(f"{value}\n(check-sat)"))[-1].formulas != asked.formulas:
            return Fault("script", "An assertion after the last (check-sat) has no effect on it.")
        return super().formula(case, And(asked.formulas))

    def timetables(self, case: Shop) -> Iterator[Times]:
        hours = [*sorted(range(25), key=lambda hour: abs(hour - 12)), -5, 100]
        return ({_TALK: talk, _LUNCH: lunch} for lunch, talk in product(hours, hours))

    def violation(self, case: Shop, times: Times) -> _Violation | None:
        if times[_TALK] not in range(9, 16):
            hours = f"from {times[_TALK]} to {times[_TALK] + 2}"
            return _Violation("hours", f"the talk runs {hours}, against rule 1")
        if times[_LUNCH] not in (12, 13):
            return _Violation("lunch", f"lunch starts at {times[_LUNCH]}, against rule 2")
        return _overlap(case.tasks[0], case.tasks[1], times)

    def exhibit_of(self, case: Shop, value: Any) -> Exhibit | None:
        exhibit = super().exhibit_of(case, value)
        return exhibit._replace(lines=[], arguments="") if exhibit and exhibit.constraints else None
