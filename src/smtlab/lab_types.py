"""The classes that own labs list under `codecs`, as in `from smtlab.lab_types import Span`.

Given code, notebooks and exercises all import them from here. So each is one class in a process,
however many copies of the given code are loaded.
"""

from __future__ import annotations

from typing import Any

from .runner import codec, lab_code


def __getattr__(name: str) -> Any:
    if name.startswith("_"):
        raise AttributeError(name)
    labs = lab_code.in_use()
    if labs is None:
        from .course import courses
        from .course.interactive import kernel

        labs = courses.of_workspace(kernel.root()).worker_code
    types = lab_code.types_of(lab for lab in labs if lab.is_own)
    if name not in types:
        raise ImportError(f"no lab of this workspace lists a class {name} under codecs")
    return codec.lab_type(types[name])
