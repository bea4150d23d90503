"""What users stored with each release, and what they may have written against it, still works."""

import json
import re
import zipfile
from pathlib import Path

import pytest

from keep_formats import surface
from smtlab.course.loader import Loader
from support import IS_THOROUGH, smtlab
from support.grading import Results, grade


@pytest.fixture(params=sorted(Path(__file__).parent.glob("*.zip")), ids=lambda path: path.stem)
def kept(request):
    with zipfile.ZipFile(request.param) as archive:
        archive.extractall()
    return json.loads(Path("surface.json").read_text(encoding="utf-8"))


def test_names_parameters_and_options_are_still_there(kept):
    now = surface()
    assert len(kept) > 500
    assert [n for n, then in kept.items() if n not in now or now[n][: len(then)] != then] == []


def test_a_workspace_opens_whole_and_solves_with_its_own_given_code(kept):
    exercises = {name.split()[1] for name in kept if name.startswith("exercise ")}
    assert "hint 2 of 3" in smtlab("hint", "pivot", cwd="workspace").stdout
    assert smtlab("check", *([] if IS_THOROUGH else ["50"]), cwd="workspace").returncode == 0
    paths = sorted(Path("workspace/regress/mixed").glob("*.smt2"))
    script = "(reset)".join(path.read_text(encoding="utf-8") for path in paths)
    done = smtlab("solve", "--check-models", stdin=script, cwd="workspace")
    assert done.stdout.split() == [re.sub(".*-", "", path.stem) for path in paths] != []
    for options, name in (
        (["--strategy", "../strategy.txt"], "ladder"),
        (["--engine=mcsat"], "tariff"),
    ):
        done = smtlab("solve", f"regress/mixed/{name}-unsat.smt2", *options, cwd="workspace")
        assert done.stdout == "unsat\n"
    # This process must not meet the course's own lab, so the loader is not told of it.
    assert Loader("workspace").program().started >= exercises


def test_a_course_file_and_its_results_give_the_same_grades(kept):
    before = Results("results")
    assert before.totals == {"part": "6.3", "whole": "80"}
    after = grade("class", out="results")
    assert after.rows == before.rows
    assert "on paper" in after.page("part").read_text(encoding="utf-8")
    assert [entry["id"] for entry in after.data["leaderboard"]["entries"]][:1] == ["whole"]
