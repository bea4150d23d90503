"""A course file that withholds hints."""

import io
import json
import shutil
import sys
import zipfile
from pathlib import Path

import pytest

from built_in import EXERCISES
from smtlab.base.errors import PlainError
from smtlab.course import hints
from smtlab.course.edition import edition
from smtlab.grading import course_file
from smtlab.grading.handout import bundle, hint_comments
from smtlab.grading.site import contents
from support import ROOT, smtlab
from support.grading import COURSE, put
from support.installing import run
from support.workspaces import sample, write_cells

NAME = "has_negative_cycle"


def texts_in(name, content):
    """A file's text, or those of an archive's members."""
    if name.endswith((".zip", ".whl")):
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            return [t for one in archive.namelist() for t in texts_in(one, archive.read(one))]
    return [content.decode()]


def letters(text):
    """What is the same however the text is quoted and wrapped."""
    return text.replace("\\\\n", "").replace("\\n", "").encode().translate(None, b" \r\n\\\"',")


@pytest.mark.slow
@pytest.mark.parametrize("levels", [2, 0])
def test_their_text_is_in_no_file_and_nothing_promises_them(levels, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "docs" / "50-parity", "50-parity")
    labs = 'own_labs = ["50-parity"]\nlabs = ["02", "50"]\nreleased = ["01"]\n'
    put(".", {"course.toml": f"{COURSE}{labs}hints = {levels}\n"})
    settings = course_file.load(None)
    bundle.write(settings, "handout")
    paths = [path for path in Path("handout").rglob("*") if path.is_file()]
    texts = [text for path in paths for text in texts_in(path.name, path.read_bytes())]
    texts += contents.files(settings, bundle.starter_files(settings)).values()
    everything = letters("".join(set(texts)))
    for exercise in (exercise for lab in bundle.labs_of(settings) for exercise in lab.exercises):
        present = [letters(hint) in everything for hint in exercise.hints]
        assert present == [level < levels for level in range(3)], exercise.name
    assert letters("for a hint. There are three") not in everything
    assert (letters(f'# hint("{NAME}")') in everything) == bool(levels)

    with zipfile.ZipFile(next(Path("handout/kit").iterdir())) as wheel:
        wheel.extractall("kit")
    monkeypatch.setenv("PYTHONPATH", str(tmp_path / "kit"))
    mine = Path("handout/starter")
    write_cells(mine, NAME, sample(NAME, "wrong_not_strict"))
    said = "only the first two hints" if levels else "without hints"
    asked = smtlab("hint", NAME, "--level", "3", cwd=mine)
    assert asked.returncode == 0 and said in asked.stdout
    cell = f"from smtlab import *; from smtlab.cli import main; hint({NAME!r}, 3); check({NAME!r})"
    shown = run(sys.executable, "-c", f"{cell}; main(['check', {NAME!r}])", cwd=mine)
    assert said in shown and shown.count("Stuck?") == (2 if levels else 0)


def test_the_last_hint_that_is_given_promises_no_other(monkeypatch, tmp_path):
    monkeypatch.setattr(hints, "edition", lambda: edition()._replace(withheld_hints=1))
    first, second, third = (hints.next_hint(EXERCISES[NAME], str(tmp_path)) for _ in range(3))
    assert "hint 1 of 2" in first and "Ask again" in first
    assert "hint 2 of 2" in second and "Ask again" not in second and third == second


@pytest.mark.parametrize("levels", [0, 1, 2])
def test_every_notebook_is_adapted(levels):
    for path in (ROOT / "labs").glob("*.ipynb"):
        text = path.read_text(encoding="utf-8")
        adapted = hint_comments.adapted(path.name, text, levels)
        assert "hint. There are three" not in adapted
        assert adapted.count("# hint(") == (text.count("# hint(") if levels else 0)
        assert adapted.count("check(") == text.count("check(") and json.loads(adapted)


@pytest.mark.parametrize("value", ["4", "-1", "false", '"none"', "1.5"])
def test_a_bad_number_of_hints_is_refused(value):
    put(".", {"course.toml": f"{COURSE}hints = {value}\n"})
    with pytest.raises(PlainError, match="hints must be 0, 1, 2 or 3"):
        course_file.load(None)
