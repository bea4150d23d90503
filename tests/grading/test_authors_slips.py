"""A slip in an instructor's own lab is told to its author, and costs no student anything."""

import json
import shutil
import sys
from pathlib import Path

import pytest

from smtlab.base.errors import PlainError
from smtlab.course import courses, solved_workspace
from smtlab.course.checking.checker import Checker
from smtlab.course.interactive.output import Block
from smtlab.course.lab_folder import read_own_lab
from smtlab.course.loader import Loader
from smtlab.grading import course_file, lab_validation
from smtlab.grading.handout import selection
from smtlab.grading.marking.exam import Exam
from smtlab.grading.marking.marker import Marker, SubmissionMarker
from smtlab.grading.marking.reference import require_reference_passes
from smtlab.grading.marks import ATTENTION, Mark
from smtlab.runner.rules import Rules
from smtlab.runner.worker import Worker
from smtlab.views.picture import Picture
from support import ROOT
from support.installing import run

EXAMPLE = ROOT / "docs" / "50-parity"
WORKER = """
class Span:
    def __init__(self, low, high):
        self.low, self.high = low, high

    def to_plain(self):
        return self.low, self.high

    @classmethod
    def from_plain(cls, plain):
        low, high = plain
        if low > high:
            raise ValueError("it is empty")
        return cls(low, high)


def with_given(context, name, arguments):
    made = context.module("parity.units").unit()
    return context.function(name)(*arguments, made)
"""
JUDGE = """
from .worker import Span


class Spans(Judge):
    worker_job = "with_given"

    def inputs(self, rng):
        yield (Span(0, 7),)

    def fault(self, arguments, result):
        return None if isinstance(result, Span) and result.high == 7 else "That is another."

    def picture(self, arguments, result):
        return None
"""
NO_MODEL = "def model(self):\n        return {}\n\n    def unused(self)"
UNITS = "from smtlab.lab_types import Span\n\n\ndef unit():\n    return Span(0, 1)\n"
DECLARED = 'jobs = ["worker.with_given"]\ncodecs = ["worker.Span"]\n'
RIGHT = """
from smtlab.lab_types import Span

def odd_subset(span, unit):
    assert isinstance(span, Span) and isinstance(unit, Span)
    return Span(unit.low, span.high)
"""


def lab_files(*changes):
    files = read_own_lab(str(EXAMPLE)) | {"worker.py": WORKER, "solutions/units.py": UNITS}
    files["lab.toml"] = DECLARED + files["lab.toml"].replace('"OddSubset"', '"Spans"')
    files["judges.py"] += JUDGE
    for name, old, new in changes:
        assert old in files[name]
        files[name] = files[name].replace(old, new)
    return files


def course_with(*changes):
    return courses.with_own([("50-parity", lab_files(*changes))])


def checked(code, *changes):
    return Checker(Loader(None, [code], course=course_with(*changes))).exercise("odd_subset")


def marked(code, *changes):
    exam = Exam("", "seed", Rules(), {}, [("50-parity", lab_files(*changes))])
    return SubmissionMarker(Marker(exam), {"a.py": code}).mark("odd_subset")


def write_course(*changes):
    for name, text in lab_files(*changes).items():
        Path("50-parity", name).parent.mkdir(parents=True, exist_ok=True)
        Path("50-parity", name).write_text(text, encoding="utf-8")
    Path("course.toml").write_text('format = 1\nown_labs = ["50-parity"]\nlabs = ["50"]\n')


def test_judge_given_code_and_exercise_mean_one_class():
    assert checked(RIGHT).status == "passed"
    assert marked(RIGHT).share == 1


def test_a_notebook_means_that_class_too(outside_any_workspace):
    write_course()
    solved_workspace.make("trial", courses.of_workspace("trial"))
    cell = (
        "from smtlab.lab_types import Span; from smtlab import mine;"
        "print(isinstance(mine.parity.units.unit(), Span), Span(2, 3))"
    )
    assert run(sys.executable, "-c", cell, cwd="trial/labs").strip() == "True Span(2, 3)"


@pytest.mark.parametrize(
    ("name", "new", "said"),
    [
        ("solutions/units.py", "class Span: pass", "from smtlab.lab_types import Span"),
        ("solutions/units.py", "from ..worker import Span", "from smtlab.lab_types import Span"),
        ("judges.py", "from smtlab.lab_types import Span", "from .worker import Span"),
    ],
)
def test_another_route_to_the_class_is_refused(name, new, said):
    with pytest.raises(PlainError, match=said):
        course_with((name, said, new))


def test_a_lab_that_is_only_built_on_brings_its_classes(outside_any_workspace, monkeypatch):
    write_course()
    settings = course_file.load("course.toml", None)
    monkeypatch.setattr(selection, "own_labs_behind", lambda course, _: course.own_labs)
    [(_, files)] = packed = selection.own_labs_for(settings, [])
    assert "judges.py" not in files
    assert courses.with_own(packed).own_labs[0].codecs == ("worker.Span",)


def test_feedback_shows_a_class_by_its_parts():
    message = checked("def odd_subset(span, unit): return unit").message
    assert "You returned Span(0, 1)." in message and "odd_subset(Span(0, 7))" in message


@pytest.mark.parametrize(
    ("picture", "said"),
    [("return result.low", "AttributeError in 50-parity/judges.py, line"), ("return 3", "no pict")],
)
def test_a_faulty_picture_costs_no_verdict(picture, said):
    change = ("judges.py", "result):\n        return None\n", f"result):\n        {picture}\n")
    code = "def odd_subset(span, unit): return 1 / 0"
    result, mark = checked(code, change), marked(code, change)
    assert result.status == mark.status == "failed" and "ZeroDivisionError" in result.message
    assert said in result.warning.replace("\\", "/")
    assert "judges.py" not in repr(mark)


def test_a_picture_that_cannot_be_painted_costs_no_verdict():
    html = Block("f: wrong", "red", Picture(lambda: 1 / 0, "")).html()
    assert "f: wrong" in html and "ZeroDivisionError" in html


@pytest.mark.parametrize(
    ("change", "place"),
    [
        (("worker.py", "*arguments, made", "*arguments, typo"), "worker.py, line 19"),
        (("worker.py", "low, high = plain", "low, high = plain.typo"), "worker.py, line 11"),
        (("worker.py", "return self.low,", "return self.typo,"), "worker.py, line 7"),
        (("worker.py", "return cls(low,", "return cls(typo,"), "worker.py, line 14"),
        (("solutions/units.py", "Span(0, 1)", "typo"), "units.py, line 5"),
        (("judges.py", "result.high", "result.typo"), "judges.py, line"),
    ],
)
def test_the_labs_exception_is_not_the_students(change, place):
    with pytest.raises(PlainError, match=f"{place}.*typo"):
        checked(RIGHT, change)
    mark = marked(RIGHT, change)
    assert mark.status == ATTENTION and place in mark.message and "typo" not in mark.message


@pytest.mark.parametrize(
    ("code", "said"),
    [
        ("def odd_subset(span): return span", "TypeError"),
        ("def odd_subset(span, unit): return typo", "NameError"),
        ("def odd_subset(span, unit): return span.from_plain(None)", "TypeError"),
        ("def odd_subset(span, unit): return type(span)(1, 0)", "it is empty"),
    ],
)
def test_the_students_exception_is_not_the_labs(code, said):
    mark = marked(code)
    assert (mark.status, mark.share) == ("failed", 0) and said in mark.message


@pytest.mark.parametrize(
    ("claim", "said"),
    [
        ([str(Path("50-parity/worker.py")), 3, "secret", "secret"], "raised an exception in"),
        ([str(Path("50-parity/worker.py")), 10**9, "NameError", ""], "None"),
        (["secret", 3, "NameError", ""], "None"),
        ("secret", "None"),
    ],
)
def test_a_forged_claim_carries_no_text_and_no_value(claim, said):
    worker = Worker(Loader(None, course=course_with()).program())
    outcome = worker.outcome(json.dumps({"trouble": "exception", "lab": claim}).encode())
    assert outcome.trouble == "exception"
    assert said in str(outcome.lab_error) and "secret" not in str(outcome.lab_error)


MISPLANTED = ("hidden.py", "0 if is_satisfiable else 1", "0")


@pytest.mark.parametrize(
    ("change", "said"),
    [
        (("lab.toml", '"Spans"', '"Spams"'), "Spams is missing"),
        (("lab.toml", "theory.Parity", "theory.Party"), "theory names theory.Party"),
        (("lab.toml", "hidden.FAMILIES", "hidden.FAMILY"), "FAMILY is missing"),
        (("lab.toml", "hidden.FAMILIES", "hiden.FAMILIES"), "has no hiden.py"),
        (("lab.toml", '"Spans"', '"Spans"\nreplay = "worker.show"'), "show is missing"),
        (("lab.toml", 'codecs = ["worker.Span"]', ""), "<Span>, which cannot be sent"),
        (("judges.py", "(Span(0, 7),)", "([object()],)"), "<object>, which cannot be sent"),
        (("judges.py", '"with_given"', '"with_gift"'), "the job 'with_gift'"),
        (("lab.ipynb", 'check(\\"odd_subset', 'check(\\"old_name'), "cell.*'old_name'"),
        (("hidden.py", "range(100)", "range(0)"), r"hidden.py, line \d+: Sample larger"),
        (("solutions/theory.py", "from .rows", "from .row"), r"theory.py, line \d+: No module"),
        (("regress/choice-sat.smt2", ":status sat", ":status unsat"), "choice-sat.smt2 .* unsat"),
        (MISPLANTED, "family short-ring in .*hidden.py .* unsat, but your solution says sat"),
    ],
)
def test_validation_names_the_slip(change, said):
    course = course_with(change)
    with pytest.raises(PlainError, match=said):
        lab_validation.validate(course, course.labs, solving=True)


@pytest.mark.parametrize(
    ("change", "said"),
    [
        (("lab.ipynb", "mine.parity", "mine.evenness"), r"no mine\.evenness.*mine\.parity"),
        (("lab.ipynb", "regress/50-parity", "regress/50-evenness"), "no lab has the folder"),
        (("solutions/theory.py", "def model(self)", NO_MODEL), "Your solution fails on"),
    ],
)
def test_a_handout_is_refused_after_a_renaming_or_with_wrong_models(change, said):
    files = read_own_lab(str(EXAMPLE))
    name, old, new = change
    assert old in files[name]
    course = courses.with_own([("50-parity", files | {name: files[name].replace(old, new)})])
    with pytest.raises(PlainError, match=said):
        lab_validation.validate(course, course.own_labs, solving=True)


def test_the_example_is_valid():
    course = courses.with_own([("50-parity", read_own_lab(str(EXAMPLE)))])
    assert lab_validation.validate(course, course.labs, solving=True) == []


def test_grading_names_the_family_that_the_solution_fails_on(outside_any_workspace):
    write_course()
    mark = Mark("regress_50", "failed", failed_files=("hidden/50/short-ring-unsat.smt2",))
    with pytest.raises(PlainError, match=r"family short-ring in .*hidden.py made as unsat"):
        require_reference_passes([mark], course_file.load("course.toml", None))


def test_a_solved_workspace_is_renewed_unless_it_was_edited(outside_any_workspace):
    def make(*changes):
        shutil.rmtree("50-parity", ignore_errors=True)
        write_course(*changes)
        solved_workspace.make("trial", courses.of_workspace("trial"))

    notebook, regress = Path("trial/labs/50-parity.ipynb"), "regress/choice-sat.smt2"
    make()
    make(("solutions/rows.py", "There are such", "Changed"), (regress, "(check", "; New\n(check"))
    assert "Changed" in notebook.read_text("utf-8")
    assert "Changed" in Path("trial/skeleton/parity/rows.py").read_text("utf-8")
    assert "; New" in Path("trial/regress/50-parity/choice-sat.smt2").read_text("utf-8")
    notebook.write_text(notebook.read_text("utf-8").replace("Changed", "Mine"), "utf-8")
    with pytest.raises(PlainError, match="is not as smtlab wrote it"):
        make()
    assert "Mine" in notebook.read_text("utf-8")
