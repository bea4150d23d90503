"""The files that a student sees on the site."""

from __future__ import annotations

import json
from collections.abc import Mapping

from ...course import workspace
from ...course.handing_in.restoring import HAND_IN_NOTEBOOK
from ...course.reading.cells import code_cell, text_cell
from ..course_file import CourseSettings
from ..handout import bundle
from ..reports import pages

_SUBMITTING = """\
# Download your work

This cell downloads all your work as `submission.zip`, and then checks it. Hand that file in, and
keep it: your browser may clear this site's storage."""
_RESTORING = """\
# Bring it back

In another browser, upload your `submission.zip` with the arrow above the list of files. Then run
this cell. It replaces no work that is here, unless you tell it to."""


def _hand_in_notebook() -> str:
    cells = [
        text_cell("submitting", _SUBMITTING),
        code_cell("submit", "from smtlab import submit\n\nsubmit()"),
        text_cell("restoring", _RESTORING),
        code_cell("restore", "from smtlab import restore\n\nrestore()"),
    ]
    notebook = {"cells": cells, "metadata": {"language_info": {"name": "python"}}}
    return json.dumps(notebook | {"nbformat": 4, "nbformat_minor": 5}, indent=1)


def files(settings: CourseSettings, starter: Mapping[str, str]) -> dict[str, str]:
    readme = pages.render("site_readme.txt", settings=settings, labs=bundle.labs_of(settings))
    marker = {workspace.MARKER: workspace.TOP_FILES[workspace.MARKER]}
    return {**starter, **marker, "README.md": readme, HAND_IN_NOTEBOOK: _hand_in_notebook()}
