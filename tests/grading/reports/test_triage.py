import pytest

from smtlab.grading.adjustments import Adjustment
from smtlab.grading.marks import Mark, attention
from smtlab.grading.reports.triage import need_of, triage
from support.stated_class import EXERCISES, absent, student


@pytest.mark.parametrize(
    ("statuses", "kind", "stuck_at"),
    [
        ("pppppppp", "", None),
        ("tttttttt", "blank", None),
        ("fttttttt", "stuck", 0),
        ("pppptttt", "stuck", 4),
        ("pfppfttt", "stuck", 4),
        ("pppppfff", "stuck", 5),
        ("pppppppt", "stuck", 7),
        ("pppppppf", "wrong", None),
        ("ptppfppp", "wrong", None),
    ],
)
def test_how_far_a_student_came(statuses, kind, stuck_at):
    need = need_of(student("a", "A", statuses))
    assert (need.kind, need.stuck_at) == (kind, "" if stuck_at is None else EXERCISES[stuck_at])


def test_what_staff_accepted_or_smtlab_could_not_mark_is_no_need():
    accepted, unmarked, excused = student("a", "A"), student("b", "B"), absent("c", "C")
    accepted.marks[EXERCISES[0]] = Mark(EXERCISES[0], "failed")
    accepted.adjust([Adjustment("a", EXERCISES[0], 10)])
    unmarked.marks |= {name: attention(name, "It is damaged.") for name in EXERCISES[4:]}
    excused.adjust([Adjustment("c", "total", 100)])
    assert [need_of(grade).kind for grade in (accepted, unmarked, excused)] == ["", "", ""]


def test_topics_name_each_student_where_they_need_help():
    files = student("files", "Files")
    files.marks["regress_02"] = Mark("regress_02", "failed", 0.5)
    one, two = student("one", "A", "pf"), student("two", "B", "pfppfttt")
    found = triage([one, two, files, absent("none", "None")])
    assert [grade.id for grade in found.absent] == ["none"]
    assert [(t.column, t.students) for t in found.stuck] == [(EXERCISES[4], [two])]
    wrong = [(topic.column, topic.students) for topic in found.wrong]
    assert wrong == [(EXERCISES[1], [two, one]), ("regress_02", [files])]
