"""Random terms of grading, against a model that is a few dictionaries."""

import os
import shutil
from pathlib import Path
from random import Random

import pytest

from support import SCALE
from support.grading import COLUMNS, LAB, adjust, earning, put, quickly, table, write_table

NAMES = ["ann", "bo", "007", "Zoë", "202700012345", "d e", "=f"]
STEPS = 25


class Term:
    """Each action changes the files as an instructor would, and the model as they would expect."""

    def __init__(self, rng):
        self.rng, self.root, self.counter = rng, Path("term"), 0
        self.worth = dict(zip(COLUMNS, (10, 10, 20), strict=True))
        self.percent, self.set_by_hand, self.bonus = {}, {}, {}
        # What the folder `class` holds, and what it held when each was last taken from it.
        self.in_class, self.taken = {}, {}
        self.write_course()
        self.hand_in()
        self.grade_class("--course", self.root / "a1.toml")

    @property
    def out(self):
        return self.root / "out"

    def fresh(self, prefix):
        self.counter += 1
        return f"{prefix}{self.counter}"

    def write_course(self, seed="a seed"):
        rules = f"[points]\nregress_03 = {self.worth['regress_03']}\n[late]\npercent_per_day = 10"
        put(self.root, {"a1.toml": LAB.replace("a seed", seed) + rules})

    def expected(self, who, without=None):
        given = {k: v for k, v in self.set_by_hand.get(who, {}).items() if k != without}
        row = {c: given.get(c, self.percent[who] * most / 100) for c, most in self.worth.items()}
        earned = sum(row.values()) * (1 - given.get("late", 0) / 10) + self.bonus.get(who, 0)
        return row | {"late": given.get("late", 0), "total": given.get("total", earned)}

    def run(self, *arguments):
        results = quickly(*arguments, out=self.out)
        assert sorted(results.students) == sorted(self.percent)
        uploads = {row[3].lstrip("'"): float(row[5]) for row in table(self.out / "canvas.csv")[2:]}
        for shown, row in results.rows.items():
            expected = self.expected(who := shown.lstrip("'"))
            assert {item: float(row[item]) for item in expected} == pytest.approx(expected), who
            assert uploads[who] == pytest.approx(expected["total"]) and results.page(who).exists()

    def hand_in(self):
        who, percent = self.rng.choice(NAMES), self.rng.choice([0, 50, 100])
        self.in_class[who] = percent, self.fresh("attempt")
        put(self.root / "class", {f"{who}/lab.py": earning(*self.in_class[who])})

    def grade_class(self, *options):
        for who, content in self.in_class.items():
            if self.taken.get(who) != content:
                self.percent[who], self.taken[who] = content[0], content
        self.run(self.root / "class", *options)

    def grade_one(self):
        who, folder = self.rng.choice(NAMES), self.root / self.fresh("late")
        self.percent[who] = self.rng.choice([0, 50, 100])
        put(folder, {f"{who}/lab.py": earning(self.percent[who], folder.name)})
        self.run(self.rng.choice([folder, folder / who]))
        shutil.rmtree(folder)

    def lose_files(self):
        if len(self.in_class) > 1:
            who = self.rng.choice(sorted(self.in_class))
            del self.in_class[who]
            shutil.rmtree(self.root / "class" / who)

    def remove(self):
        if len(self.percent) > 1:
            who = self.rng.choice(sorted(self.percent))
            del self.percent[who]
            self.taken.pop(who, None)
            self.run(f"--remove={who}")

    def add_adjustment(self):
        who, item = self.rng.choice(NAMES), self.rng.choice([*COLUMNS, "late", "total", "bonus"])
        value = self.rng.choice([0, 1, 5, "auto"])
        adjust(f"{who},{item},{value}", out=self.out)
        if item == "bonus":
            self.bonus[who] = 0 if value == "auto" else self.bonus.get(who, 0) + value
        elif value == "auto":
            self.set_by_hand.get(who, {}).pop(item, None)
        else:
            self.set_by_hand.setdefault(who, {})[item] = value
        self.run()

    def edit_grades(self):
        """One cell, perhaps back to what the work earns, and perhaps with the total following."""
        self.run()
        header, *rows = table(self.out / "grades.csv")
        row = self.rng.choice(rows)
        who = row[0].lstrip("'")
        given = self.set_by_hand.setdefault(who, {})
        item = self.rng.choice([*COLUMNS, "late", "total", *given, *given])
        before, earned = self.expected(who), self.expected(who, without=item)[item]
        value = round(self.rng.choice([earned, earned, 0, 2, 5]), 2)
        if value == round(before[item], 2):
            return
        given[item] = value
        if value == round(earned, 2):
            del given[item]
        row[header.index(item)] = f"{value:g}"
        if item in COLUMNS and self.rng.random() < 0.5:
            row[header.index("total")] = f"{self.expected(who)['total']:g}"
        self.save(header, rows)
        self.rng.choice([self.run, self.grade_class, self.grade_one, self.change_points])()

    def save(self, header, rows):
        if self.rng.random() < 0.5:
            write_table(self.out / "grades.csv", [header, *rows])
            return
        shortened = {"007": "7", "202700012345": "2,027E+11"}
        rows = [[shortened.get(cell, cell.replace(".", ",")) for cell in row] for row in rows]
        write_table(self.out / "grades.csv", [header, *self.rng.sample(rows, len(rows))], ";")

    def move(self):
        target = Path(self.fresh("moved"))
        self.rng.choice([os.rename, shutil.copytree])(self.root, target)
        original, self.root = self.root, target
        if original.exists():
            # Until this run, a change to either course file would have it ask which one counts.
            self.run()

    def change_points(self):
        self.worth["regress_03"] = self.rng.choice([20, 40, 60])
        self.write_course(self.rng.choice(["a seed", "another seed"]))
        self.run()


ACTIONS = [
    *(Term.hand_in, Term.grade_class, Term.grade_one, Term.lose_files, Term.remove, Term.run),
    *(Term.add_adjustment, Term.move, Term.change_points, *[Term.edit_grades] * 3),
]


@pytest.mark.parametrize("seed", range(6 * SCALE))
def test_a_term(seed):
    rng = Random(seed)
    term = Term(rng)
    for action in rng.choices(ACTIONS, k=STEPS):
        print(action.__name__)
        action(term)
    term.run()
