from random import Random

import pytest

import benchmark_authorship
from built_in import CATALOG, EXERCISES
from disguises import renamed
from honest_answers import Author
from smtlab.grading.authorship.comparison import Comparison
from smtlab.grading.authorship.findings import compare
from smtlab.grading.authorship.given import Given, Handout, reference_source
from smtlab.grading.authorship.tokens import tokens_of
from smtlab.grading.course_file import CourseSettings
from smtlab.grading.marks import Mark
from smtlab.grading.reports import pages
from smtlab.grading.scores import Grade
from support.workspaces import sample

NAME = "find_negative_cycle"
REFERENCE = reference_source(CATALOG, NAME)
CLASS = [Author(Random(n)).answers() for n in range(20)]
HONEST = [answers[NAME] for answers in CLASS]
COPIED = sample(NAME, "right_trial_is")
NOTHING_GIVEN = Given([], [])


def groups(sources, given=NOTHING_GIVEN):
    return [match.members for match in Comparison(sources, REFERENCE, given).groups()]


def grade(who, group="", **sources):
    marks = {name: Mark(name, "passed", source=text) for name, text in sources.items()}
    return Grade(who, who, {}, marks, group=group)


def findings(*by_submission):
    return compare(CourseSettings(CATALOG, (EXERCISES[NAME].lab,)), by_submission)


def test_names_comments_layout_and_idle_statements_make_no_difference():
    plain = "class A:\n def f(self, x):\n  self.y = x + 1\n  return self.y"
    other = (
        'class B:\n    def g(me, a: int) -> int:\n        """Mine."""\n        unused = 7\n'
        "        me.b: int = (a +\n 1)  # mine\n        print(a)\n        return me.b"
    )
    assert tokens_of(plain) == tokens_of(other) != tokens_of(plain.replace("+", "-"))
    assert tokens_of("a > 0 and None is b") == tokens_of("0 < a and b is None")


@pytest.mark.parametrize("size", [2, 4, 60])
def test_a_group_of_any_size_is_shown(size):
    copies = [renamed(COPIED, Random(n)) for n in range(size)]
    assert groups(copies + HONEST) == groups(copies) == [list(range(size))]


def test_one_copied_exercise_is_not_hidden_by_the_others():
    rows = [[grade(str(n), **answers)] for n, answers in enumerate(CLASS)]
    for [one] in rows[:2]:
        one.marks[NAME] = Mark(NAME, "passed", source=COPIED)
    assert findings(*rows).as_json() == {
        "alike": [{"ids": ["0", "1"], "share": 1, "exercises": [NAME]}],
        "like_reference": [],
    }


def test_the_members_of_a_group_submission_are_one_author():
    team = [grade(who, "team", **{NAME: COPIED}) for who in "ab"]
    assert findings(team).groups == []
    [group] = findings(team, [grade("c", **{NAME: COPIED})]).groups
    assert [member.name for member in group.members] == ["team", "c"]


def test_copies_of_the_reference_are_noted_and_form_no_group():
    comparison = Comparison(
        [REFERENCE, renamed(REFERENCE, Random(0)), *HONEST], REFERENCE, NOTHING_GIVEN
    )
    assert comparison.like_reference == [(0, 1, True), (1, 1, False)]
    assert comparison.groups() == []


def test_on_a_trivial_exercise_only_a_comment_of_the_reference_counts():
    reference = reference_source(CATALOG, "has_negative_cycle")
    sources = [reference, *[renamed(reference, Random(0))] * 2]
    comparison = Comparison(sources, reference, NOTHING_GIVEN)
    assert [match.member for match in comparison.like_reference] == [0]
    assert comparison.is_trivial and comparison.groups() == []
    assert Comparison(sources, reference, Given([], [reference])).like_reference == []


def test_what_was_handed_out_is_no_evidence():
    assert groups([COPIED] * 2, Given([COPIED], [])) == []
    later = EXERCISES["shortest_path_model"]
    for released, wanted in ((), [[0, 1]]), ((EXERCISES[NAME].lab,), []):
        given = Handout(CATALOG, released).given_for(later)
        comparison = Comparison([REFERENCE] * 2, "", given)
        assert [match.members for match in comparison.groups()] == wanted


def test_code_that_cannot_be_read_is_passed_over():
    huge = f"x = 0x{'f' * 9000}\nprint = x"
    assert groups(["def broken(", "", "\0", "(" * 9000, "x" + "+x" * 9000, huge] * 2) == []


def test_the_class_page_shows_code_as_text():
    markup = f"{COPIED}\n# <script>"
    rows = [[grade(who, **{NAME: markup})] for who in ("<b>", "b")]
    found = findings(*rows, [grade("c", **{NAME: REFERENCE})])
    text = pages.class_page("", {}, [], [], found)
    assert "# &lt;script&gt;" in text and "&lt;b&gt;" in text and "word for word" in text
    assert "with a comment of the reference" in text


@pytest.mark.slow
def test_a_generated_class_meets_the_targets():
    outcomes = list(benchmark_authorship.outcomes(300, seed=0))

    def shown(kind):
        found = [is_shown for what, is_shown in outcomes if what == kind]
        return sum(found) / len(found)

    assert shown("non-trivial, not reworked") >= 0.95 and shown("independent students") < 0.02
