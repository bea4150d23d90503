"""The files of one lab, and the Python modules among them.

Every lab is read by the names of `docs/writing-a-lab.md`. A built-in lab keeps its notebook,
solutions and regression files in the kit's top-level folders. An instructor's own lab is held as
text, so that it can travel to a handout or a cluster.
"""

from __future__ import annotations

import importlib
import os
import re
import sys
import traceback
from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from functools import cached_property
from itertools import count
from types import ModuleType
from typing import Any

from ..base.errors import PlainError
from ..base.paths import KIT, kit_folder
from ..runner.lab_errors import LabError
from ..runner.rules import WorkerFailure
from ..runner.text_importer import TextFinder
from . import disk

MANIFEST, NOTEBOOK, JUDGES = "lab.toml", "lab.ipynb", "judges.py"
BUILT_IN_LABS = os.path.join(KIT, "labs")
_serials = count()


class LabFolder(ABC):
    """`path` is where the folder is, or was when it was read. `name` is NUMBER-TOPIC."""

    is_built_in: bool

    def __init__(self, path: str, name: str) -> None:
        self.path, self.name = path, name

    @abstractmethod
    def read(self, name: str) -> str | None:
        """The text of one file, if there is such a file."""

    @abstractmethod
    def texts(self, subfolder: str, ending: str) -> dict[str, str]:
        """The files of `regress` or `solutions`, by their paths below it."""

    @abstractmethod
    def package_name(self) -> str:
        """The name under which the folder is imported."""

    def place(self, name: str) -> str:
        """How a message names one of its files."""
        return os.path.join(self.path, name)

    def load(self, reference: str) -> Any:
        """The object MODULE.NAME. A bare NAME is in `judges.py`."""
        module, _, name = reference.rpartition(".")
        if self.read(module_file(reference)) is None:
            raise PlainError(f"{self.path} has no {module_file(reference)}")
        with self.blamed_for_errors():
            imported = importlib.import_module(f"{self.package_name()}.{module or 'judges'}")
        if not hasattr(imported, name):
            raise PlainError(f"{self.place(module_file(reference))}: {name} is missing")
        return getattr(imported, name)

    @contextmanager
    def blamed_for_errors(self) -> Iterator[None]:
        """An exception in the lab's code is its author's slip, so the message names the line."""
        try:
            yield
        except (WorkerFailure, LabError):
            raise
        except Exception as error:
            places = [(f.filename, f.lineno) for f in traceback.extract_tb(error.__traceback__)]
            if isinstance(error, SyntaxError):
                places.append((error.filename or "", error.lineno))
            own = [place for place in places if place[0].startswith(self.path + os.sep)]
            if not own:
                raise
            path, line = own[-1]
            raise LabError(
                f"the lab's code raised {type(error).__name__} in {path}, line {line}", str(error)
            ) from error


def module_file(reference: str) -> str:
    """The file that holds MODULE.NAME."""
    module = reference.rpartition(".")[0]
    return f"{module}.py" if module else JUDGES


class BuiltInFolder(LabFolder):
    """A package in `smtlab/labs/`. `lab02_negative_cycles` is the lab `02-negative-cycles`."""

    is_built_in = True

    def __init__(self, package: str) -> None:
        name = package.removeprefix("lab").replace("_", "-")
        super().__init__(os.path.join(BUILT_IN_LABS, package), name)

    def place(self, name: str) -> str:
        if name == NOTEBOOK:
            return os.path.join(kit_folder("labs"), f"{self.name}.ipynb")
        return super().place(name)

    def read(self, name: str) -> str | None:
        return disk.read(self.place(name))

    def texts(self, subfolder: str, ending: str) -> dict[str, str]:
        """Built-in labs share one `solutions/`, since several of them write one theory."""
        folder = kit_folder(subfolder)
        if subfolder == "regress":
            folder = os.path.join(folder, self.name)
        return disk.texts_under(folder, (ending,))

    def package_name(self) -> str:
        return f"smtlab.labs.{os.path.basename(self.path)}"


class OwnFolder(LabFolder):
    is_built_in = False

    def __init__(self, path: str, files: Mapping[str, str]) -> None:
        super().__init__(path, os.path.basename(path))
        self.files = dict(files)

    def read(self, name: str) -> str | None:
        return self.files.get(name)

    def texts(self, subfolder: str, ending: str) -> dict[str, str]:
        prefix = f"{subfolder}/"
        names = [name for name in self.files if name.startswith(prefix) and name.endswith(ending)]
        return {name.removeprefix(prefix): self.files[name] for name in names}

    @cached_property
    def _registered_package(self) -> str:
        name = f"_smtlab_lab_{next(_serials)}"
        sys.modules[name] = package = ModuleType(name)
        package.__path__ = []
        sys.meta_path.append(TextFinder(name, self.files, self.path))
        return name

    def package_name(self) -> str:
        return self._registered_package


def read_own_lab(path: str) -> dict[str, str]:
    """What smtlab uses of an own lab's folder. Whatever else lies there, such as notes, stays."""
    names = disk.files_under(path, (".py", ".smt2", ".toml", ".ipynb"))
    for name in (MANIFEST, NOTEBOOK):
        if name not in names:
            raise PlainError(f"{path} is not a lab: it has no {name}")
    if not any(name.startswith("regress/") and name.endswith(".smt2") for name in names):
        raise PlainError(f"{path} is not a lab: it has no .smt2 file in regress/")
    wanted = re.compile(r"(solutions|regress)/.*|\w+\.py|lab\.toml|lab\.ipynb")
    texts = {n: disk.read(os.path.join(path, n)) or "" for n in names if wanted.fullmatch(n)}
    return {name: re.sub(r"\r\n?", "\n", text) for name, text in texts.items()}
