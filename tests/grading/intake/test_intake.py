import io
import os
import zipfile
from pathlib import Path

import pytest

from built_in import CATALOG
from smtlab import SmtlabError
from smtlab.course.handing_in.packing import zipped
from smtlab.grading.intake import archives, submissions
from support.grading import put

CODE = "def has_negative_cycle(graph): ..."
WORK = zipped({"labs/a.py": CODE})


def read(path, layout=None):
    layout, found = submissions.read(CATALOG, str(path), layout, [])
    return layout, {s.id: (s.name, s.is_marked_late, opened(s)) for s in found}


def opened(submission, limit=1.5):
    try:
        return list(archives.texts(CATALOG, submission.entries, limit).values())
    except archives.Refused as refusal:
        return str(refusal)


def download(files, shape):
    if shape in ("zip", "zip in a folder"):
        put("in", {"download.zip": zipped(files)})
    else:
        put("in/inner" if shape == "nested" else "in", files)
    return "in/download.zip" if shape == "zip" else "in"


shapes = pytest.mark.parametrize("shape", ["folder", "nested", "zip", "zip in a folder"])


@shapes
def test_a_canvas_download(shape):
    files = {
        "onefirst_11_901_work.zip": WORK,
        "twosecond_LATE_12_902_02_negative cycles-1.py": CODE,
        "twosecond_LATE_12_903_helpers.py": "x = 1",
        "threethird_13_text.html": "<p>Sorry</p>",
        "LATE_anon_aB3x_904_a.py": CODE,
    }
    assert read(download(files, shape)) == (
        "canvas",
        {
            "11": ("onefirst", False, [CODE]),
            "12": ("twosecond", True, [CODE, "x = 1"]),
            "13": ("threethird", False, []),
            "anon_aB3x": ("anon_aB3x", True, [CODE]),
        },
    )


@shapes
def test_a_moodle_download(shape):
    files = {
        "First Öne_21_assignsubmission_file/work.zip": WORK,
        "Second_Two_22_assignsubmission_file_/a.py": CODE,
        "Second_Two_22_assignsubmission_onlinetext_/onlinetext.html": "",
        "First Öne_23_assignsubmission_file_my_work.py": CODE,
    }
    assert read(download(files, shape)) == (
        "moodle",
        {
            "21": ("First Öne", False, [CODE]),
            "22": ("Second_Two", False, [CODE]),
            "23": ("First Öne", False, [CODE]),
        },
    )


@pytest.mark.parametrize("shape", ["folder", "zip"])
def test_a_folder_of_students(shape):
    files = {"a/x/y.py": CODE, "b.zip": WORK, "c.d.py": CODE, "e/notes.pdf": "", ".DS_Store": ""}
    layout, found = read(download(files, shape))
    assert layout == "students"
    assert {who: s[2] for who, s in found.items()} == {
        "a": [CODE],
        "b": [CODE],
        "c.d": [CODE],
        "e": [],
    }


def test_an_empty_folder_is_a_student_too():
    put("in", {"a/y.py": CODE})
    os.mkdir("in/b")
    assert list(read("in")[1]) == ["a", "b"]


def test_one_submission(fresh):
    put(".", {"work.zip": WORK, "anything.txt": CODE, "loose/cycles.py": CODE})
    for path in ("work.zip", "anything.txt", "loose", fresh):
        layout, found = read(path)
        [(_, _, texts)] = found.values()
        assert layout == "single" and any("def has_negative_cycle" in text for text in texts)


def test_the_layout_can_be_named():
    put("in", {"a.py": CODE, "b.py": CODE})
    assert len(read("in")[1]) == 2 and len(read("in", "single")[1]) == 1


def test_nothing_to_grade():
    os.mkdir("empty")
    for path, words in (("empty", "holds no submissions"), ("absent", "no file or folder")):
        with pytest.raises(SmtlabError, match=words):
            read(path)


def archive(name, content=b"", mode=0o100644, method=zipfile.ZIP_DEFLATED):
    buffer, info = io.BytesIO(), zipfile.ZipInfo(name)
    info.external_attr = mode << 16
    with zipfile.ZipFile(buffer, "w") as made:
        made.writestr("fine.py", CODE)
        made.writestr(info, content, method)
    return buffer.getvalue()


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (archive("../up.py"), "../up.py leads out of its folder"),
        (archive("a\\..\\..\\up.py"), "up.py leads out of its folder"),
        (archive("/root.py"), "/root.py leads out of its folder"),
        (archive("C:\\drive.py"), "drive.py leads out of its folder"),
        (archive("link.py", b"fine.py", 0o120777), "link.py is a link"),
        (archive("big.py", b"0" * 2**21), "big.py is too much: the limit is 1.5 MiB"),
        (archive("in.zip", archive("big.py", b"0" * 2**21)), "in.zip/big.py is too much"),
        (archive("x.py", method=zipfile.ZIP_BZIP2), "x.py is compressed by a method"),
        (archive("a", archive("b", archive("c", archive("d")))), "is an archive within 3 others"),
        (archive("x.py")[:60], "bad.zip is damaged"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_an_archive_is_refused_by_name_and_the_others_are_not(data, words):
    put("in", {"bad.zip": data, "good.zip": WORK})
    found = read("in")[1]
    assert words in found["bad"][2] and found["good"][2] == [CODE]
    assert sorted(path.name for path in Path().rglob("*.*")) == [".home", "bad.zip", "good.zip"]


@pytest.mark.skipif(os.name != "posix", reason="needs links and named pipes")
def test_links_and_pipes_in_a_folder_are_refused():
    put("in", {"a/x.py": CODE, "b/x.py": "", "c/x.py": ""})
    os.symlink("../a/x.py", "in/b/copy.py")
    os.mkfifo("in/c/pipe.py")
    found = read("in")[1]
    assert (found["b"][2], found["c"][2]) == (
        "b/copy.py is a link",
        "c/pipe.py is not an ordinary file",
    )


@pytest.mark.parametrize(
    "encoding", ["utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252", "koi8-r"]
)
def test_any_encoding(encoding):
    word = "да" if encoding == "koi8-r" else "déjà"
    put(".", {"a.py": f"# coding: {encoding}\r\nx = '{word}'\r\n".encode(encoding)})
    [text] = read("a.py")[1]["a"][2]
    assert text.endswith(f"\nx = '{word}'\n")
