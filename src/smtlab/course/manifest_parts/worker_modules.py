"""Validates a manifest's `jobs` and `codecs`, whose modules are sent to workers.

A slip in them would otherwise show only inside a worker, and look like the student's.
"""

from __future__ import annotations

import ast
import re
from collections.abc import Iterator

from ...base.errors import PlainError
from ...runner.lab_code import name_in
from ...runner.lab_errors import told_in_full
from ..catalog import Course, Lab
from ..lab_folder import NOTEBOOK, module_file
from ..settings_file import Place


def _siblings_imported(text: str) -> Iterator[str]:
    """The files of the same folder that this module imports."""
    for node in ast.walk(ast.parse(text)):
        if isinstance(node, ast.ImportFrom) and node.level == 1:
            modules = [node.module] if node.module else [alias.name for alias in node.names]
            yield from (f"{module}.py" for module in modules)


def _validate_module(lab: Lab, path: str, place: Place) -> None:
    judging = [lab.file_judge, lab.hidden, *(exercise.judge for exercise in lab.exercises)]
    if path in map(module_file, filter(None, judging)):
        place.refuse(
            f"names {path}, which has judges or hidden files. Students' code could read it while "
            "it is graded, so use a module of its own."
        )
    if lab.folder.read(path) is None:
        place.refuse(f"names {path}, which the lab does not have")


def _validate_object(lab: Lab, reference: str, methods: tuple[str, ...], place: Place) -> None:
    with told_in_full():
        found, path = lab.folder.load(reference), module_file(reference)
    for method in methods:
        if not hasattr(found, method):
            place.refuse(f"names {reference}, which needs the method {method}")
    sent = dict(lab.worker_code.modules)
    for imported in _siblings_imported(sent[path]):
        if imported not in sent:
            place.refuse(
                f"names {path}, which imports {imported}. A worker gets only the modules that "
                "jobs and codecs name."
            )


def _validate_type(lab: Lab, reference: str) -> None:
    """A second class of its name would make `isinstance` false in a right answer."""
    from ...runner.codec import lab_type

    lab_type(f"{lab.folder.package_name()}.{reference}")  # Judges' own instances need its repr too.
    module, name = reference.split(".")
    texts = {f"solutions/{n}": text for n, text in lab.folder.texts("solutions", ".py").items()}
    texts[NOTEBOOK] = lab.folder.read(NOTEBOOK) or ""
    # In a notebook's JSON, a line of code starts after a quotation mark.
    other_route = rf'(^|")(class {name}\b|from \.{{2,}}{module} import\b)'
    for path, text in texts.items():
        if re.search(other_route, text, re.MULTILINE):
            raise PlainError(
                f"{lab.folder.place(path)} can get the {name} of {module}.py in only one way: "
                f"from smtlab.lab_types import {name}"
            )
    for path in map(module_file, lab.references_for_checks):
        if re.search(r"^from smtlab\.lab_types ", lab.folder.read(path) or "", re.MULTILINE):
            raise PlainError(
                f"{lab.folder.place(path)} also runs outside any workspace, where smtlab.lab_types "
                f"is empty. Write: from .{module} import {name}"
            )


def validate(lab: Lab, earlier: Course, top: Place) -> None:
    """Built-in labs' modules are not imported for this, since every command would wait for it."""
    jobs = [name_in(job) for other in earlier.labs for job in other.jobs]
    if lab.jobs and not lab.folder.is_built_in:
        from ...runner.jobs import KIT_JOBS

        jobs += KIT_JOBS
    types = [name_in(kind) for other in earlier.labs for kind in other.codecs]
    for place, references, taken, methods in (
        (top.at("jobs"), lab.jobs, jobs, ("__call__",)),
        (top.at("codecs"), lab.codecs, types, ("to_plain", "from_plain")),
    ):
        for reference in references:
            if not re.fullmatch(r"\w+\.\w+", reference):
                place.refuse(f"must list names of the form MODULE.NAME, not {reference!r:.60}")
            if (name := name_in(reference)) in taken:
                place.refuse(f"names {name}, a name that is taken. Choose another.")
            taken.append(name)
            _validate_module(lab, module_file(reference), place)
            if not lab.folder.is_built_in:
                _validate_object(lab, reference, methods, place)
    for reference in () if lab.folder.is_built_in else lab.codecs:
        _validate_type(lab, reference)
