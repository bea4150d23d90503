"""A class with stated marks, so that no code is run. Its names and advice are model-written."""

import random
from itertools import product

from built_in import LABS
from smtlab.grading.adjustments import Adjustment
from smtlab.grading.authorship.findings import Findings
from smtlab.grading.marks import Mark
from smtlab.grading.reports import pages
from smtlab.grading.scores import Grade
from support.grading import DEFAULTS, put

WORTH = DEFAULTS.worth(LABS[1:4])
EXERCISES = [column for column in WORTH if not column.startswith("regress_")]
_FAMILIES = "Abara Berg Chen Costa Diaz Haddad Ito Jensen Kaur Kim Lopez Meyer Novak Okafor Park"
_GIVEN = "Ada Ben Carla Dev Eva Femi Gus Hana Ivan Jun Kai Lena Mia Noor Omar Pia Raj Sol Tom Uma"
_MISTAKES = {
    "to_bounds": ["operator", "half", "exception"],
    "has_negative_cycle": ["not-strict", "one-source", "timeout"],
    "find_negative_cycle": ["not-closed", "order", "timeout"],
    "shortest_path_model": ["negated", "one-source", "exception"],
}
_ADVICE = "Try the smallest failing input by hand, and compare each step with what your code does."


def student(who, name, statuses="", by_hand=None):
    """`statuses` has a letter for each exercise: passed, failed or todo. The others pass."""
    grade = Grade(who, name, WORTH | (by_hand or {}), by_hand=tuple(by_hand or ()))
    letters = dict(zip(EXERCISES, statuses, strict=False))
    for column in WORTH:
        status = {"p": "passed", "f": "failed", "t": "todo"}[letters.get(column, "p")]
        grade.marks[column] = Mark(column, status, int(status == "passed"), f"{column}: {status}")
    for lab in LABS[1:4]:
        shares = [grade.marks[exercise.name].share for exercise in lab.exercises]
        if (share := sum(shares) / len(shares)) < 1:
            grade.marks[lab.column] = Mark(lab.column, "failed", share, "Some files fail.")
    return grade


def absent(who, name):
    return Grade(who, name, WORTH, has_submitted=False)


def made_up(size):
    rng, grades = random.Random(1), []
    names = [f"{family}, {given}" for family, given in product(_FAMILIES.split(), _GIVEN.split())]
    for number, name in enumerate(rng.sample(names, size)):
        risks = [0.03, 0.02, 0.04, 0.03, 0.16, 0.1, 0.06, 0.02]
        statuses = "".join("f" if rng.random() < risk else "p" for risk in risks)
        if rng.random() < 0.1:
            end = rng.choice([0, 4, 4, 5, 5, 5, 6])
            statuses = (statuses[:end] + rng.choice("ft" if end else "t")).ljust(len(risks), "t")
        who = f"s{number:03}"
        grade = absent(who, name) if number % 60 == 59 else student(who, name, statuses)
        for column in EXERCISES:
            if column in grade.marks and grade.marks[column].status == "failed":
                kinds = _MISTAKES.get(column, ["differs", None, "exception"])
                [mistake] = rng.choices(kinds, [5, 3, 1])
                grade.marks[column] = grade.marks[column]._replace(mistake=mistake, advice=_ADVICE)
        if number % 100 == 7:
            grade.adjust([Adjustment(who, "shift_to_zero", 7, "right idea")])
        if number % 150 == 11:
            grade.marks, grade.problem = {}, f"Refused: {who}/work.zip is damaged."
        grades.append(grade)
    return grades


def write_pages(folder, grades, warnings=(), with_pages=()):
    """Write the class page, and those of the students in `with_pages`."""
    pages.name_pages(grades)
    title = "Decision procedures"
    files = {grade.page: pages.student_page(title, LABS[1:4], grade) for grade in with_pages}
    put(
        folder, files | {"index.html": pages.class_page(title, WORTH, grades, warnings, Findings())}
    )
