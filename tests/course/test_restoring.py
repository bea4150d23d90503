"""`submit` and `restore` in a workspace."""

import shutil
import zipfile

import pytest

from smtlab import restore, submit
from smtlab.base.errors import PlainError
from smtlab.course.handing_in import packing
from support import smtlab
from support.workspaces import notebook_of, result_in, sample, write_cells

NAME, NOTEBOOK = "has_negative_cycle", "labs/02-negative-cycles.ipynb"
RIGHT, WRONG = sample(NAME, "right_textbook"), sample(NAME, "wrong_not_strict")


@pytest.fixture
def upload(fresh, tmp_path, monkeypatch):
    """A submission from elsewhere, with one right exercise and a module, in a fresh workspace."""
    other = shutil.copytree(fresh, tmp_path / "other")
    write_cells(other, NAME, RIGHT)
    (other / "labs/helpers.py").write_text("ONE = 1\n")
    (other / "skeleton/idl/theory.py").write_text("# From an older kit.\n")
    path = fresh / "submission (1).zip"
    path.write_bytes(packing.zipped(packing.work(str(other))))
    monkeypatch.chdir(fresh / "labs")
    return path


def test_only_work_is_taken_and_only_once(fresh, upload, capsys):
    given = (fresh / "skeleton/idl/theory.py").read_text()
    restore()
    assert f"submission (1).zip: {NOTEBOOK}, labs/helpers.py\n" in capsys.readouterr().out
    assert result_in(fresh, NAME).status == "passed"
    assert (fresh / "skeleton/idl/theory.py").read_text() == given
    restore()
    assert "is here already" in capsys.readouterr().out
    assert not list(fresh.rglob("*.backup-*"))


def test_other_work_stays_unless_it_is_to_be_replaced_and_is_then_kept(fresh, upload, capsys):
    write_cells(fresh, NAME, WRONG)
    before = (fresh / NOTEBOOK).read_bytes()
    restore()
    assert "restore('submission (1).zip', replace=True)" in capsys.readouterr().out
    assert (fresh / NOTEBOOK).read_bytes() == before
    restore(upload.name, replace=True)
    assert result_in(fresh, NAME).status == "passed"
    assert (fresh / f"{NOTEBOOK}.backup-1").read_bytes() == before


def test_an_untouched_notebook_in_the_upload_replaces_nothing(fresh, upload):
    write_cells(fresh, "shift_to_zero", "def shift_to_zero(values, zero): return 1")
    before = (fresh / "labs/03-models.ipynb").read_bytes()
    restore(replace=True)
    assert (fresh / "labs/03-models.ipynb").read_bytes() == before


@pytest.mark.parametrize("around", ["my work/", "my work\\"])
def test_a_zip_that_was_packed_again_stays_within_the_workspace(fresh, upload, around):
    with zipfile.ZipFile(upload) as old:
        files = {around + name: old.read(name) for name in old.namelist()}
    with zipfile.ZipFile(upload, "w") as new:
        for name, content in {**files, f"{around}../out.py": "", "__MACOSX/._a.py": ""}.items():
            new.writestr(name, content)
    restore()
    assert result_in(fresh, NAME).status == "passed"
    assert not list(fresh.parent.rglob("out.py"))


def test_a_notebook_under_any_name_finds_its_lab(fresh, upload):
    (fresh / "Copy of 02_x.ipynb").write_text(notebook_of(RIGHT), encoding="utf-8-sig")
    restore("Copy of 02_x.ipynb")
    assert "dist[u]" in (fresh / NOTEBOOK).read_text()


@pytest.mark.parametrize(
    "name, content, cause",
    [
        ("a.zip", "text", "cannot read .* as a zip"),
        ("a.ipynb", '{"cells": [', "a.ipynb:1:12: this is not a whole notebook"),
        ("a.ipynb", notebook_of("1 + 1"), "has no exercise that was begun"),
    ],
)
def test_a_bad_upload_is_named(fresh, upload, name, content, cause):
    (fresh / name).write_text(content)
    with pytest.raises(PlainError, match=cause):
        restore(name)


def test_a_cell_packs_what_the_command_packs(fresh, monkeypatch, capsys):
    write_cells(fresh, NAME, RIGHT)
    monkeypatch.chdir(fresh / "labs")
    submit("02")
    assert f"✓ {NAME}" in capsys.readouterr().out
    smtlab("submit", "--labs", "03", "--out", "by-command.zip", cwd=fresh)
    assert (fresh / "submission.zip").read_bytes() == (fresh / "by-command.zip").read_bytes()


def test_submit_keeps_an_upload_of_the_same_name_but_not_its_own_zips(fresh, upload):
    content = upload.rename(fresh / "submission.zip").read_bytes()
    for _ in range(2):
        submit("03")
    assert [path.read_bytes() for path in fresh.glob("submission.zip.*")] == [content]


def test_code_in_an_unrelated_zip_is_not_taken(fresh, upload, capsys):
    with zipfile.ZipFile(upload, "w") as other:
        other.writestr("thesis/private.py", "KEY = 1")
    restore()
    assert "There is no submission.zip with work" in capsys.readouterr().out
    assert not list(fresh.rglob("private.py"))
