"""Is this a class or one student's work, and in which folder does it begin?

There are two kinds of evidence. A name such as `lab2` says what a file is, and any other may say
whose it is. And two files that define the same exercise are two students' work, or two attempts.
"""

from __future__ import annotations

import io
import re
import zipfile
from collections.abc import Container, Iterable
from typing import NamedTuple

from ...course import workspace
from ...course.catalog import Course
from . import archives, downloads
from .archives import Entry

STUDENTS, SINGLE, AMBIGUOUS = "students", "single", "ambiguous"
# One file or folder, whose name may be a student's.
_ONE_NAME = "one name"
# Several names that may be students', without proof. Directly in SUBMISSIONS they count as such.
_SEVERAL_NAMES = "several names"

_DEEPEST_WRAPPER = 6
# How much is read of a zip that may hold a class, and of a part that may be one student's.
_LARGEST_CLASS_MB, _LARGEST_PART_MB = 500, 50
_ENOUGH_PEOPLE = 4
_COPY = re.compile(r"([-_ ]+(copy ?\d*|old|new|final|backup|v\d+)| ?\(\d+\))+$", re.IGNORECASE)
_WORK_WORDS = re.compile(
    r"((my|smt|labs?|parts?|ex|exercises?|untitled|notebooks?|solutions?|answers?|work"
    r"|workspace|submission|main|helpers?|utils?|src|code|old|new|backup|final|draft|try|attempt"
    r"|version|v(?=\d)|week|hw|homework|assignment|tests?|scratch|report|readme|notes|starter"
    r"|handout|desktop|documents|archive|skeleton|regress|failures)[-_ .\d]*)+"
)
_CLASS_WORDS = re.compile(r"((class|late|downloads?|submissions|students|mended)[-_ .\d]*)+")
_DOCUMENTS = (".ipynb", ".pdf", ".doc", ".docx", ".zip", ".tar", ".gz", ".tgz", ".rar", ".7z")


class Found(NamedTuple):
    """A layout or `AMBIGUOUS`, and the entries without the folders that only wrap them."""

    layout: str
    entries: list[Entry]


def _stem(name: str) -> str:
    return _COPY.sub("", downloads.by_name(name[: downloads.LONGEST_NAME]).id).lower()


def _is_named_as_in_the_skeleton(course: Course, stem: str) -> bool:
    modules = (exercise.module for exercise in course.exercises.values())
    return stem in course.exercises or any(module.endswith(f".{stem}") for module in modules)


def names_class(name: str) -> bool:
    """Is this a name such as `submissions`, which suggests a whole class?"""
    return bool(_CLASS_WORDS.fullmatch(_stem(name)))


def names_work(course: Course, name: str) -> bool:
    """Is this a name such as `lab2` or `solution`, which says what a file is and not whose?"""
    stem = _stem(name)
    is_a_lab = stem.startswith(tuple(f"{lab.number}-{lab.topic}" for lab in course.labs))
    return (
        is_a_lab or _is_named_as_in_the_skeleton(course, stem) or bool(_WORK_WORDS.fullmatch(stem))
    )


class _Part:
    """A file or folder at the top of a listing."""

    def __init__(self, course: Course, name: str) -> None:
        self.course, self.name = course, name
        self.entries: list[Entry] = []
        self.may_be_a_student = not names_work(course, name)
        self._exercises: set[str] | None = None

    @property
    def is_folder(self) -> bool:
        return any(entry.path != self.name or entry.read is None for entry in self.entries)

    @property
    def is_container(self) -> bool:
        return self.is_folder or self.name.lower().endswith(".zip")

    @property
    def exercises(self) -> set[str]:
        if self._exercises is None:
            try:
                texts = list(archives.texts(self.course, self.entries, _LARGEST_PART_MB).values())
            except archives.Refused:
                texts = []
            self._exercises = archives.exercises_in(self.course, "\n".join(texts))
        return self._exercises

    @property
    def may_be_a_submission(self) -> bool:
        """Could this part alone be a submission? A picture, a helper or a folder of data cannot."""
        has_document = any(entry.path.lower().endswith(_DOCUMENTS) for entry in self.entries)
        return (has_document and self.may_be_a_student) or bool(self.exercises)

    def inside(self, limit_mb: int) -> list[Entry]:
        """List the folder or zip. One that cannot be opened is empty here, and is refused later."""
        if self.name.strip(".") == "" or not self.is_container:
            return []
        if self.is_folder:
            below = [entry for entry in self.entries if "/" in entry.path]
            return [entry._replace(path=entry.path.partition("/")[2]) for entry in below]
        try:
            read = self.entries[0].read
            data = read() if read and self.entries[0].size < limit_mb * 2**20 else b""
            if data.count(b"PK\x01\x02") > 10 * archives.MOST_ENTRIES:
                return []
            return archives.listing(zipfile.ZipFile(io.BytesIO(data)))
        except Exception:  # zipfile has many ways to say that a file is damaged.
            return []


def _parts(course: Course, entries: Iterable[Entry]) -> list[_Part]:
    parts: dict[str, _Part] = {}
    for entry in entries:
        name = entry.path.partition("/")[0]
        if name not in parts:
            parts[name] = _Part(course, name)
        parts[name].entries.append(entry)
    return [part for part in parts.values() if part.name != ".ipynb_checkpoints"]


def _overlap(parts: Iterable[_Part]) -> bool:
    """Do two of them define the same exercise? It reads no more of them than it must."""
    seen: set[str] = set()
    for part in parts:
        if not seen.isdisjoint(part.exercises):
            return True
        seen |= part.exercises
    return False


def _people(parts: Iterable[_Part]) -> list[_Part]:
    """One part for each name that may be a student's. `a.py` and `a-Copy1.py` have one name."""
    by_stem: dict[str, _Part] = {}
    for part in parts:
        stem = _stem(part.name)
        if part.may_be_a_student and (stem not in by_stem or not by_stem[stem].exercises):
            by_stem[stem] = part
    return list(by_stem.values())


def _is_marked_as_workspace(parts: list[_Part]) -> bool:
    return any(part.name in (workspace.MARKER, "start.py") for part in parts)


def _has_workspace_folders(parts: list[_Part]) -> bool:
    return any(part.is_folder and part.name.lower() in ("labs", "skeleton") for part in parts)


def _is_expected_twice(part: _Part) -> bool:
    """A skeleton's module repeats its notebook's exercises, and so does a copy made in Jupyter."""
    is_module = part.name.endswith(".py") and _is_named_as_in_the_skeleton(
        part.course, _stem(part.name)
    )
    return is_module or bool(re.search(r"-Copy\d+\.", part.name))


def _layout_of(parts: list[_Part]) -> str:
    people = _people(parts)
    if _is_marked_as_workspace(parts):
        return SINGLE
    if _has_workspace_folders(parts):
        return AMBIGUOUS if _overlap(part for part in people if part.is_container) else SINGLE
    nameless = [part for part in parts if not part.may_be_a_student and part.exercises]
    # A class may have a stray file, such as the instructor's own solution.
    if len(people) > 3 * len(nameless) and _overlap(people):
        return STUDENTS
    if nameless:
        named = [part for part in people if part.exercises]
        if named and all(part.is_container for part in nameless + named):
            return _SEVERAL_NAMES
        if _overlap(part for part in nameless + named if not _is_expected_twice(part)):
            return AMBIGUOUS
        return AMBIGUOUS if any(part.is_container for part in named) else SINGLE
    candidates = [part for part in people if part.may_be_a_submission]
    if len(candidates) > 1:
        are_modules = all(part.name.endswith(".py") for part in candidates)
        return _ONE_NAME if are_modules else _SEVERAL_NAMES
    return _ONE_NAME if people else SINGLE


def _is_class(layout: str) -> bool:
    return layout not in (SINGLE, AMBIGUOUS, _ONE_NAME, _SEVERAL_NAMES)


def _wrapper(parts: list[_Part]) -> _Part | None:
    """The one folder or zip that holds everything, but for files such as a README."""
    containers = [part for part in parts if part.is_container]
    if len(containers) != 1 or _is_marked_as_workspace(parts) or _has_workspace_folders(parts):
        return None
    is_alone = not any(part.may_be_a_submission for part in parts if not part.is_container)
    return containers[0] if is_alone else None


def _search(course: Course, entries: list[Entry], known: Container[str], depth: int = 0) -> Found:
    parts = _parts(course, entries)
    if platform := downloads.platform_of([part.name for part in parts]):
        return Found(platform, entries)
    wrapper = _wrapper(parts) if depth < _DEEPEST_WRAPPER else None
    if wrapper and downloads.by_name(wrapper.name).id not in known:
        inner = _search(course, wrapper.inside(_LARGEST_CLASS_MB), known, depth + 1)
        # Two files in a folder that may be a student's may as well be two attempts.
        people = _people(_parts(course, inner.entries))
        is_pair = len(people) == 2 and not any(part.is_container for part in people)
        may_be_one = is_pair and wrapper.may_be_a_student and not names_class(wrapper.name)
        if inner.layout in (AMBIGUOUS, _SEVERAL_NAMES) or (inner.layout == STUDENTS and may_be_one):
            return Found(AMBIGUOUS, inner.entries)
        if _is_class(inner.layout):
            return inner
        if inner.layout == _ONE_NAME and names_class(wrapper.name):
            return Found(STUDENTS, inner.entries)
    return Found(_layout_of(parts), entries)


def _holds_a_class(part: _Part) -> bool:
    inner = _parts(part.course, part.inside(_LARGEST_PART_MB))
    if _is_marked_as_workspace(inner) or _has_workspace_folders(inner):
        return False
    is_download = downloads.platform_of([one.name for one in inner]) is not None
    return is_download or _overlap(_people(inner)[:_ENOUGH_PEOPLE])


def _are_sections(parts: list[_Part]) -> bool:
    """Do most of these parts hold several students each, as a class's sections would?"""
    others = 0
    for part in parts:
        if not _holds_a_class(part):
            others += 1
        if 2 * others >= len(parts):
            return False
    return len(parts) > 1


def find(
    course: Course, name: str, entries: list[Entry], is_zip: bool, known: Container[str]
) -> Found:
    """What the folder or zip of this name is. `known` are the ids that the results have already."""
    layout, inner = _search(course, entries, known)
    if layout == _SEVERAL_NAMES:
        layout = AMBIGUOUS if is_zip or name in known else STUDENTS
    if layout == _ONE_NAME:
        # Either name may be the student's: the outer one, or that of what is inside.
        names_inside = [downloads.by_name(part.name).id for part in _parts(course, inner)]
        if any(name_inside in known for name_inside in names_inside):
            layout = STUDENTS
        elif downloads.by_name(name).id in known:
            layout = SINGLE
        else:
            layout = SINGLE if is_zip and not names_class(name) else STUDENTS
    if layout == STUDENTS and _are_sections(_parts(course, inner)):
        return Found(AMBIGUOUS, entries)
    return Found(layout, inner)


def of_students(
    course: Course, entries: list[Entry], is_zip: bool, known: Container[str]
) -> list[Entry]:
    """Return the entries without wrapping folders, when `--layout` says that they are a class."""
    layout, inner = _search(course, entries, known)
    has_students = _is_class(layout) or len(_people(_parts(course, inner))) > 1
    return inner if is_zip or has_students else entries
