"""Lab 00: say what a solution is, and leave finding it to the solver."""

from itertools import combinations, pairwise

from smtlab import And, NotStarted, Or, Task, Term


def meeting_script() -> str:
    """Return an SMT-LIB script whose models are exactly the plans that keep these rules.

    Its only unknowns are the integers `talk` and `lunch`, the hours at which the two start.

    1. The talk lasts 2 hours. It starts at 9 or later, and is over by 17.
    2. Lunch lasts 1 hour, and starts at 12 or at 13.
    3. The two do not overlap. One may start at the hour when the other ends.
    """
    raise NotStarted("meeting_script")  # TODO: your code replaces this line


def job_constraints(job: list[Task], deadline: int) -> Term:
    """Return a formula that holds exactly when the tasks of one job are timed properly.

    The first task starts at time 0 or later. Each further task starts when the one before it has
    ended, or later. The last one has ended by the deadline. A job has at least one task.
    """
    raise NotStarted("job_constraints")  # TODO: your code replaces this line


def machine_constraints(tasks: list[Task]) -> Term:
    """Return a formula that holds exactly when no two tasks use one machine at the same time.

    The list has the tasks of all jobs and all machines, in any order, and may be empty. A task
    may start at the very time when another one ends. Every duration is at least 1.
    """
    raise NotStarted("machine_constraints")  # TODO: your code replaces this line
