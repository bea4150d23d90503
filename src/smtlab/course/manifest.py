"""`lab.toml`: its schema, and the `Lab` that it describes. See `docs/writing-a-lab.md`."""

import math
import re
from collections.abc import Iterable, Mapping
from typing import Annotated, Any, Literal

from msgspec import Meta, Struct, structs

from ..base.errors import PlainError
from ..cdclt.declarations import COMBINATIONS, Declaration
from ..runner.late_exercises import is_class_name
from . import settings_file
from .catalog import FILES_COLUMN_PREFIX, Course, Lab, ProblemKind, Run
from .lab_folder import MANIFEST, LabFolder, module_file
from .manifest_parts import theory_tables, worker_modules
from .settings_file import Flag, OptionalText, Place, Text, Texts, between

FORMAT = 1
HINT_LEVELS = 3
_BUILT_IN_NAME = re.compile(r"([0-4]\d)-(.+)")
_OWN_NAME = re.compile(r"([5-9]\d)-([a-z][a-z0-9]*(?:-[a-z0-9]+)*)")
# Columns of `grades.csv`, and methods of `mine`.
_RESERVED = ("id", "name", "late", "total", "max", "bonus", "solver", "theories", "manager")


class _ExerciseTable(Struct):
    judge: Text
    hints: Texts = ()
    needs: Texts = ()
    module: OptionalText = None
    replay: OptionalText = None
    combined: Flag = False


class _RunTable(Struct):
    """With None, the lab's own value counts."""

    milestone: OptionalText = None
    files: OptionalText = None
    exercises: Texts = ()
    theory: OptionalText = None
    options: Annotated[dict[str, Any], Meta(description="a table, such as { a = true }")] = {}
    models: Annotated[bool | None, Meta(description="true or false")] = None
    debug: Flag = False
    sat: Annotated[Literal["python", "cadical"] | None, Meta(description="python or cadical")] = (
        None
    )
    most_atoms: Annotated[float, between(0)] = math.inf
    sort: Annotated[Literal["Int", "Real"] | None, Meta(description='"Int" or "Real"')] = None
    suits: OptionalText = None
    presumed: Texts = ()
    shares: Annotated[float, between(0.01, 100)] = 1
    combined: Annotated[bool | None, Meta(description="true or false")] = None


class _ProblemTable(Struct):
    problem: Text
    key: OptionalText = None


class _Manifest(Struct):
    format: Any
    title: Text
    package: OptionalText = None
    elective: Flag = False
    theory: OptionalText = None
    models: Flag = True
    combined: Flag = False
    needs: Texts = ()
    accepts: OptionalText = None
    file_judge: OptionalText = None
    hidden: OptionalText = None
    jobs: Texts = ()
    codecs: Texts = ()
    runs: list[_RunTable] = []
    theories: list[theory_tables.TheoryTable] = []
    exercises: dict[str, _ExerciseTable] = {}
    problems: dict[str, _ProblemTable] = {}


def _number_and_topic(folder: LabFolder, course: Course) -> tuple[str, str]:
    match = (_BUILT_IN_NAME if folder.is_built_in else _OWN_NAME).fullmatch(folder.name)
    if match is None:
        form = "50-my-topic, with a number from 50 to 99"
        if folder.is_built_in:
            form = "lab15_my_topic, with a number below 50"
        raise PlainError(f"{folder.path} must be named like {form}")
    for other in course.labs:
        # A course may have had a lab on an elective's topic before the kit did.
        if match[1] == other.number or (match[2] == other.topic and not other.is_elective):
            raise PlainError(f"{folder.path} has the number or the topic of {other.notebook}")
    return match[1], match[2]


def _require_among(place: Place, names: Iterable[str], known: Iterable[str], what: str) -> None:
    for name in sorted(set(names).difference(known)):
        place.refuse(f"names {name!r:.60}, which is no {what}")


class _Reader:
    """Turns one manifest into a `Lab`. `course` has the labs that it may build on."""

    def __init__(self, folder: LabFolder, course: Course) -> None:
        self._folder, self._course = folder, course
        self._number, self._topic = _number_and_topic(folder, course)
        text = (folder.read(MANIFEST) or "").replace("\r\n", "\n")
        self._file, self._top = settings_file.read(folder.place(MANIFEST), text, FORMAT, _Manifest)
        self._package = self._file.package or self._topic.replace("-", "_")

    def lab(self) -> Lab:
        file, top = self._file, self._top
        if not file.exercises:
            top.at("exercises").refuse("is missing. Each has a table, as [exercises.my_function]")
        self._check_package()
        _require_among(top.at("needs"), file.needs, self._course.exercises, "earlier exercise")
        exercises = tuple(self._exercise(name) for name in file.exercises)
        theories = tuple(map(self._theory, file.theories))
        runs = tuple(self._run(table, theories) for table in file.runs or [_RunTable()])
        needs = dict.fromkeys(name for run in runs for name in run.needs)
        if len({run.milestone is None for run in runs}) > 1:
            top.at("runs").at("milestone").refuse("must be given for all runs, or for none")
        for run in runs if len(runs) > 1 else ():
            if run.milestone and not run.files:
                top.at("runs").at("files").refuse(f"is missing for the milestone {run.milestone!r}")
        tested = [name for name in file.exercises if any(name in run.exercises for run in runs)]
        lab = Lab(
            number=self._number,
            topic=self._topic,
            title=file.title.replace("\xa0", " "),
            package=self._package,
            is_elective=file.elective,
            folder=self._folder,
            needs=(*needs, *tested),
            runs=runs,
            theories=theories,
            file_judge=self._reference(top.at("file_judge"), file.file_judge),
            accepts=self._reference(top.at("accepts"), file.accepts),
            hidden=self._reference(top.at("hidden"), file.hidden),
            jobs=file.jobs,
            codecs=file.codecs,
            problems={kind: self._problem(kind) for kind in file.problems},
            declared=exercises,
        )
        if not self._folder.is_built_in:
            self._check_theories(lab)
        worker_modules.validate(lab, self._course, top)
        return lab

    def _check_package(self) -> None:
        """Built-in labs may share one. An own lab's code must not replace another lab's."""
        if not self._package.isidentifier():
            self._top.at("package").refuse("must be a name that Python can import")
        taken = (*(lab.package for lab in self._course.labs), "choice", *_RESERVED)
        if not self._folder.is_built_in and self._package in taken:
            raise PlainError(
                f"{self._folder.path} needs another topic: skeleton/{self._package} is taken"
            )

    def _reference(self, place: Place, reference: str | None) -> str | None:
        """MODULE.NAME, in the lab's folder. Whether it exists shows when it is loaded."""
        if reference is not None and not re.fullmatch(r"(\w+\.)?\w+", reference):
            place.refuse(f"must be MODULE.NAME, or a name in {module_file('')}")
        return reference

    def _exercise(self, name: str) -> Mapping[str, Any]:
        table, place = self._file.exercises[name], self._top.at("exercises").at(name)
        if (
            name in self._course.exercises
            or name in _RESERVED
            or name.startswith(FILES_COLUMN_PREFIX)
        ):
            place.refuse("is a name that is taken. Choose another.")
        module = table.module or self._module_that_defines(name, place)
        own = list(self._file.exercises)
        earlier = [*self._course.exercises, *own[: own.index(name)]]
        _require_among(place.at("needs"), table.needs, earlier, "earlier exercise")
        if len(table.hints) != HINT_LEVELS:
            place.at("hints").refuse("must be three texts: a nudge, the idea, and pseudocode")
        return {
            "name": name,
            "module": f"{self._package}.{module}",
            "judge": self._reference(place.at("judge"), table.judge),
            "replay": self._reference(place.at("replay"), table.replay),
            "needs": table.needs,
            "companions": tuple(self._needs_of_combination()) if table.combined else (),
            "hints": tuple(hint.strip("\n") for hint in table.hints),
        }

    def _problem(self, kind: str) -> ProblemKind:
        table, place = self._file.problems[kind], self._top.at("problems").at(kind)
        if not re.fullmatch(r"[a-z][a-z0-9-]*", kind):
            place.refuse("must be named by small letters, digits and hyphens")
        self._reference(place.at("problem"), table.problem)
        return ProblemKind(table.problem, self._reference(place.at("key"), table.key))

    def _module_that_defines(self, name: str, place: Place) -> str:
        if self._folder.is_built_in:
            place.at("module").refuse("is missing. A handout has no solutions to look it up in.")
        defines = re.compile(rf"^(def|class) {re.escape(name)}\b", re.MULTILINE)
        texts = self._folder.texts("solutions", ".py")
        found = [path for path, text in texts.items() if defines.search(text)]
        if len(found) != 1:
            place.refuse(f"must be defined in one file of solutions/, not in {len(found)}")
        if found[0].endswith("__init__.py"):
            place.refuse(f"must be in a module of exercises, not in solutions/{found[0]}")
        return found[0].removesuffix(".py").replace("/", ".")

    def _theory(self, table: theory_tables.TheoryTable) -> Declaration:
        place = self._top.at("theories")
        theory_tables.validate(table, place, self._folder.is_built_in)
        known = [*self._course.exercises, *self._file.exercises]
        for key, names in theory_tables.exercises_by_key(table).items():
            _require_among(place.at(key), names, known, "exercise of this lab or an earlier one")
        return theory_tables.declaration(table, self._number, self._package, self._file.exercises)

    def _needs_of_combination(self) -> list[str]:
        """The exercises that a combination runs on, and those that their lab's files need."""
        course = self._course
        able = [t for t in course.theories if COMBINATIONS in t.decides and t.engine == "cdclt"]
        if not able:
            self._top.at("combined").refuse("needs an earlier lab that combines theories")
        lab = next(lab for lab in course.labs if lab.number == able[0].lab)
        earlier = (name for name in lab.needs if course.exercises[name].lab is not lab)
        return list(dict.fromkeys([*earlier, *able[0].exercises]))

    def _run(self, table: _RunTable, theories: Iterable[Declaration]) -> Run:
        file, place = self._file, self._top.at("runs")
        exercises = table.exercises or tuple(file.exercises)
        _require_among(place.at("exercises"), exercises, file.exercises, "exercise of this lab")
        _require_among(place.at("presumed"), table.presumed, exercises, "exercise of this run")
        theory = table.theory or file.theory
        if theory is None and file.file_judge is None:
            self._top.at("theory").refuse('is missing, as in theory = "theory.MyTheory"')
        full_name = f"{self._package}.{theory}" if theory else ""
        combined = file.combined if table.combined is None else table.combined
        needs = [*file.needs, *(self._needs_of_combination() if combined else ())]
        resolved: dict[str, Any] = {
            "needs": tuple(dict.fromkeys(needs)),
            "exercises": exercises,
            "theory": full_name,
            "combined": combined,
            "joins": combined or any(one.joins and one.theory == full_name for one in theories),
            "models": file.models if table.models is None else table.models,
            "suits": self._reference(place.at("suits"), table.suits),
        }
        return Run(**structs.asdict(table) | resolved)

    def _check_theories(self, lab: Lab) -> None:
        named = [(self._top.at("theory"), run.theory) for run in lab.runs]
        for one in lab.theories:
            place = self._top.at("theories")
            named += [(place.at("theory"), one.theory), (place.at("reads"), one.reads)]
        for place, name in named:
            module, _, attribute = name.rpartition(".")
            path = module.replace(".", "/")
            is_given = not lab.given_code.keys().isdisjoint([f"{path}.py", f"{path}/__init__.py"])
            classes = [(e.module, e.name) for e in lab.exercises if is_class_name(e.name)]
            if name and not (is_given or (module, attribute) in classes):
                place.refuse(
                    f"must be MODULE.CLASS. But {name.partition('.')[2]} is neither an exercise "
                    "that is a class, nor in a module of solutions/ that has no exercise."
                )


def extended(course: Course, folders: Iterable[LabFolder]) -> Course:
    """The course with the labs in these folders. Each may build on those before it."""
    for folder in folders:
        course = course.with_lab(_Reader(folder, course).lab())
    return course
