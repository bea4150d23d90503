"""Whose work a folder or zip holds."""

import pytest

from built_in import CATALOG
from smtlab import SmtlabError
from smtlab.course.handing_in.packing import zipped
from smtlab.grading.intake import downloads, submissions
from support.grading import put

CODE = "def has_negative_cycle(graph): ..."
OTHER = "def shift_to_zero(model, zero): ..."
WORK = zipped({"labs/a.py": CODE})
THREE = ["ann", "bo", "cy"]


def each(pattern, names=THREE):
    return {pattern.format(name): WORK if pattern.endswith("zip") else CODE for name in names}


def ids(files, name, layout=None, known=()):
    if name.endswith(".zip"):
        put(".", {name: zipped(files)})
    else:
        put(name, files)
    return sorted(
        submission.id for submission in submissions.read(CATALOG, name, layout, [], known)[1]
    )


@pytest.mark.parametrize("name", ["download", "download.zip", "Lab 2.zip"])
@pytest.mark.parametrize(
    "files",
    [
        each("{}.ipynb"),
        each("{}.zip"),
        each("{}/labs/a.py"),
        each("wrapper/{}.py"),
        each("Spring/Lab 2/{}/lab.ipynb") | {"README.txt": "", "__MACOSX/._Spring": ""},
        {"inner.zip": zipped(each("{}.ipynb"))},
        each("{}.py", ["ann", "bo"]) | {"cy.pdf": ""},
        each("Lab_2_{}_attempt_2027-03-01-09-00-00_lab_02.ipynb")
        | {"Lab_2_bo_attempt_2027-03-01-09-00-00.txt": "Name: Bo"},
    ],
    ids=["files", "zips", "folders", "wrapped", "deep", "zipped", "a dud", "blackboard"],
)
def test_a_class(files, name):
    assert ids(files, name) == THREE


@pytest.mark.parametrize("name", ["kim", "kim.zip"])
@pytest.mark.parametrize(
    "files",
    [
        {"lab.ipynb": CODE},
        {"submission.zip": WORK},
        {"02-negative-cycles.ipynb": CODE, "03-models.ipynb": OTHER, "figure.png": ""},
        {
            "02-negative-cycles.ipynb": CODE,
            "02-negative-cycles-Copy1.ipynb": CODE,
            "cycles.py": CODE,
        },
        {"part 1.ipynb": CODE, "part 2.ipynb": OTHER, "graphs.py": "", "report.pdf": ""},
        {"my-work/labs/a.py": CODE, "starter/labs/a.py": CODE, "start.py": ""},
        {"labs/a.py": CODE, "mine.py": CODE, "theirs.py": CODE},
        {"Desktop/smt/labs/a.py": CODE},
    ],
    ids=lambda files: ", ".join(files),
)
def test_one_student(files, name):
    assert ids(files, name) == ["kim"]


@pytest.mark.parametrize("name", ["late", "late.zip"])
@pytest.mark.parametrize(
    "path", ["cy.py", "cy/lab.ipynb", "cy/project/a.py", "submissions/cy/a.py"]
)
def test_a_class_of_one(path, name):
    assert ids({path: CODE}, name) == ["cy"]


def test_a_folder_of_data_is_no_second_student():
    assert ids({"mine/a.py": CODE, "data/a.smt2": ""}, "kim.zip") == ["kim"]


def test_a_students_folder_may_have_any_name():
    assert ids(each("{}/a.py", ["part", "whole"]), "class") == ["part", "whole"]


def test_a_name_that_the_results_know_decides():
    assert ids({"cy_lab2.py": CODE}, "cy", known=["cy"]) == ["cy"]
    assert ids({"cy/a.py": CODE}, "monday.zip", known=["cy"]) == ["cy"]


@pytest.mark.parametrize(
    ("files", "name", "students"),
    [
        (each("lab ({}).ipynb", "12"), "in", ["lab (1)", "lab (2)"]),
        (each("03-models-{}.ipynb", "ab"), "in.zip", ["03-models-a", "03-models-b"]),
        ({"ann.ipynb": CODE, "bo.ipynb": OTHER}, "in.zip", ["ann", "bo"]),
        (each("kim/{}.ipynb", ["ann", "bo"]), "in", ["ann", "bo"]),
        (each("{}/a.py", ["ann", "bo", "labs"]), "in", ["ann", "bo", "labs"]),
        (each("north/{}/a.py") | each("south/{}2.zip"), "in", ["north", "south"]),
    ],
    ids=["copies", "names of labs", "no overlap", "a pair", "a workspace's folder", "sections"],
)
def test_what_is_ambiguous_is_asked(files, name, students):
    with pytest.raises(SmtlabError, match=r"not clear whose work(?s:.*)--layout students"):
        ids(files, name)
    assert ids(files, name, "students") == students and ids(files, name, "single") == ["in"]


@pytest.mark.parametrize(
    ("top", "enrolled", "who"),
    [
        ("team_1_4012_90345_a.py", (), "4012"),
        ("team_1_LATE_4012_90345_a.py", (), "4012"),
        ("team_101_4012_90345_a.py", ["4012"], "4012"),
        ("kim_12_902_02_lab.py", (), "12"),
        ("kim_12_902_2027_lab.py", ["12"], "12"),
        ("kim_4012_90345_2027_lab.py", (), "4012"),
    ],
)
def test_canvas_names_with_more_numbers(top, enrolled, who):
    assert downloads.owners("canvas", [top], enrolled)[top].id == who
