import re

from smtlab.grading.marks import Mark
from smtlab.grading.reports import similarity
from smtlab.grading.scores import Grade
from support.grading import RIGHT
from support.workspaces import sample

NAME = "has_negative_cycle"


def pairs(*sources):
    grades = [
        Grade(str(n), "", {}, {NAME: Mark(NAME, "passed", source=source)})
        for n, source in enumerate(sources)
    ]
    return [(pair.first.id, pair.second.id) for pair in similarity.alike(grades)]


def disguised(source):
    source = re.sub(r"\b(dist\w*|edge|node)\b", r"my_\1", source)
    return source.replace(":\n", ":  # all my own\n\n")


USUAL = [RIGHT[NAME], sample(NAME, "right_textbook")] * 10
RARE = sample(NAME, "right_floyd_warshall")


def test_a_disguised_copy_of_rare_code_stands_out():
    assert disguised(RARE) != RARE
    assert pairs(RARE, disguised(RARE), *USUAL) == [("0", "1")]


def test_what_many_write_does_not():
    assert pairs(*USUAL) == pairs(*[RARE] * 6, *USUAL) == []


def test_one_method_written_twice_does_not():
    assert pairs(RARE, sample(NAME, "right_trial_floyd"), "def broken(", *USUAL) == []
