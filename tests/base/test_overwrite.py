"""What smtlab wrote may be replaced, and nothing else."""

import os
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

from smtlab import Ints, Solver, dialogue, draw
from smtlab.base import overwrite, seals
from smtlab.base.errors import PlainError
from smtlab.bench.report import Report
from smtlab.bench.results import Results
from smtlab.course.handing_in.packing import zipped
from support import ROOT, SMTLAB, smtlab

MINE = "my own words"
SCRIPT = "; a comment\n(declare-const x Int)(declare-const y Int)(assert (< x y))(check-sat)"
posix = pytest.mark.skipif(sys.platform == "win32", reason="needs links and devices")


@pytest.fixture(autouse=True)
def script(tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / ".home/cache"))
    Path("a.smt2").write_text(SCRIPT)


@pytest.fixture
def solver():
    x, y, z = Ints("x y z")
    made = Solver(record=True)
    made.add(x - y <= 1, y - z <= 1, z - x <= 1)
    made.check()
    return made


def everything():
    return {path: path.read_bytes() for path in Path().rglob("*") if path.is_file()}


@pytest.mark.slow(keep=3)
@pytest.mark.parametrize(
    ("path", "command"),
    [
        ("thesis.tex", "export a.smt2 thesis.tex"),
        ("b.smt2", "export a.smt2 b.smt2"),
        ("notes", "export a.smt2 notes"),
        ("photo.png", "draw a.smt2 -o photo.png"),
        ("paper.pdf", "draw a.smt2 -o paper.pdf"),
        ("index.html", "draw a.smt2 -o index.html"),
        ("photos.zip", "submit --work work --labs 02 --out photos.zip"),
        ("photos.zip", "gradescope --labs 02 --out photos.zip"),
        ("pack/autograder.zip", "gradescope --labs 02 --out pack"),
        ("pack", "handout --labs 02 --out pack"),
        ("pack/handout.zip", "handout --labs 02 --out pack"),
        ("pack/starter/README.md", "handout --labs 02 --out pack"),
        ("out/table.txt", "bench a.smt2 --peers none --out out"),
        ("out/scatter-z3.png", "bench a.smt2 --peers none --out out"),
        ("new/labs/02-negative-cycles.ipynb", "build --solved new"),
    ],
)
def test_a_command_refuses_a_strangers_file_and_writes_nothing(path, command):
    Path("work/labs").mkdir(parents=True)
    Path(path).parent.mkdir(parents=True, exist_ok=True)
    Path(path).write_text(MINE)
    before = everything()
    done = smtlab(*command.split())
    assert done.returncode == 2 and path in done.stderr.replace(os.sep, "/"), done.stderr
    assert everything() == before


@pytest.mark.parametrize("command", ["export a.smt2 new.tex", "gradescope --out new.tar"])
def test_an_ending_that_does_not_fit_is_refused(command):
    done = smtlab(*command.split())
    assert done.returncode == 2 and "must end in" in done.stderr
    assert not list(Path().glob("new*"))


def test_an_export_is_replaced_until_someone_edits_it():
    out = Path("out.smt2")
    assert smtlab("export", "a.smt2", out).returncode == 0
    assert smtlab("export", "-", out, stdin=SCRIPT.replace("<", ">")).returncode == 0
    assert "(> x y)" in out.read_text()
    out.write_text(edited := out.read_text().replace("(check", "(assert (= x 3))\n(check"))
    assert smtlab("export", "a.smt2", out).returncode == 2 and out.read_text() == edited


def test_an_export_without_a_receipt_is_replaced_by_the_same_text():
    Path("out.smt2").write_bytes(smtlab("export", "a.smt2").stdout.encode())
    assert smtlab("export", "-", "out.smt2", stdin=SCRIPT).returncode == 0


@posix
@pytest.mark.parametrize("link", [os.symlink, os.link, None])
def test_the_input_is_never_the_output(link):
    """Not even if it is an export, which could otherwise be replaced."""
    smtlab("export", "a.smt2", "in.smt2")
    before, out = Path("in.smt2").read_text(), "link.smt2" if link else "./in.smt2"
    if link:
        link("in.smt2", out)
    for name in ("in.smt2", "-"):
        with open("in.smt2") as stdin:
            command = [*SMTLAB, "export", name, out, "--logic", "ALL"]
            done = subprocess.run(command, stdin=stdin, capture_output=True, text=True)
        assert done.returncode == 2 and "also the input" in done.stderr
    assert Path("in.smt2").read_text() == before


@posix
def test_devices_are_written_to():
    assert smtlab("export", "a.smt2", "/dev/stdout").stdout.endswith("(exit)\n")
    assert smtlab("export", "a.smt2", os.devnull).returncode == 0
    Path("log.txt").write_text("earlier\n")
    with open("log.txt", "a") as log:
        subprocess.run([*SMTLAB, "export", "a.smt2", "/dev/fd/1"], stdout=log, check=True)
    assert Path("log.txt").read_text().startswith("earlier\n(set-logic")


@posix
def test_a_link_stays_a_link_and_counts_as_what_it_leads_to():
    Path("empty.zip").touch()
    os.symlink("empty.zip", "ours.zip")
    overwrite.write("ours.zip", zipped({"a.py": ""}), overwrite.SUBMISSION)
    assert os.path.islink("ours.zip") and zipfile.is_zipfile("empty.zip")
    os.symlink("a.smt2", "theirs.zip")
    with pytest.raises(PlainError, match="not replaced"):
        overwrite.check("theirs.zip", overwrite.SUBMISSION)


@pytest.mark.parametrize("ending", ["png", "svg", "pdf", "html"])
def test_a_view_is_replaced_until_someone_edits_it(ending, solver):
    view, path = dialogue(solver) if ending == "html" else draw(solver), Path(f"view.{ending}")
    view.save(path)
    view.save(path)
    content = path.read_bytes()
    for edited in (content + b" ", content[:60] + b"?" + content[61:]):
        path.write_bytes(edited)
        with pytest.raises(PlainError, match="not replaced"):
            view.save(path)
        assert path.read_bytes() == edited


def test_a_seal_leaves_a_picture_valid(solver):
    from xml.dom import minidom

    from PIL import Image

    picture = draw(solver)
    picture.save("a.png")
    with Image.open("a.png") as image:
        image.verify()
    minidom.parseString(picture.render("svg"))
    pdf = picture.render("pdf")
    assert pdf[int(pdf.split()[-2]) :].startswith(b"xref")


def test_a_view_refuses_another_kinds_ending(solver):
    for view, name in ((dialogue(solver), "x.pdf"), (draw(solver), "x.html"), (draw(solver), "x")):
        with pytest.raises(PlainError, match="must end in"):
            view.save(name)
        assert not os.path.exists(name)


def test_what_the_first_release_wrote_is_recognised(solver):
    with zipfile.ZipFile(ROOT / "tests/kept/0.1.0.zip") as kept:
        Path("old.zip").write_bytes(kept.read("class/whole.zip"))
    overwrite.check("old.zip", overwrite.SUBMISSION)
    page = seals.unsealed(dialogue(solver).page.encode(), "html")
    Path("old.html").write_bytes(page.replace(b"open(data.explores);", b"show(0);"))
    overwrite.check("old.html", overwrite.VIEWER)

    Report("bench", Results(("reference",), 20))
    Path("bench/cactus.png").write_bytes(seals.unsealed(draw(solver).render(), "png"))
    with pytest.raises(PlainError, match=r"cactus\.png"):
        Report("bench", Results(("reference",), 20))
    Path("bench/table.txt").write_text("A file that is not solved counts as 20 s.\n")
    Report("bench", Results(("reference",), 20))


def test_a_zip_is_replaced_only_by_its_own_kind_and_as_it_was_packed():
    kinds = {
        "labs/a.ipynb": overwrite.SUBMISSION,
        "run_autograder": overwrite.AUTOGRADER,
        "smtlab-handout/start.py": overwrite.HANDOUT,
    }
    for member, own in kinds.items():
        Path("a.zip").write_bytes(zipped({member: ""}))
        assert [kind for kind in kinds.values() if kind.is_ours("a.zip")] == [own]
        with zipfile.ZipFile("a.zip", "a") as archive:
            archive.writestr("report.pdf", MINE)
        assert not own.is_ours("a.zip")


def test_a_folder_is_checked_file_by_file():
    for name in ("out/pages/ours.html", "out/pages/.DS_Store", "out/beside.txt"):
        overwrite.replace(name, "text")
    is_ours = {"pages/ours.html"}.__contains__
    overwrite.check_folder("out", ["pages/", "new.csv"], is_ours)
    with pytest.raises(PlainError, match="also the input"):
        overwrite.check_folder("out", ["pages/"], is_ours, ["out/pages/ours.html"])
    with pytest.raises(PlainError, match="a file stands where"):
        overwrite.check_folder("out", ["beside.txt/new.csv"], is_ours)
    overwrite.replace("out/pages/deep/theirs.html", "text")
    with pytest.raises(PlainError, match=r"theirs\.html exists"):
        overwrite.check_folder("out", ["pages/"], is_ours)


def test_a_solved_workspace_can_be_made_twice():
    assert [smtlab("build", "--solved", "new").returncode for _ in range(2)] == [0, 0]
