"""`smtlab site`."""

from __future__ import annotations

import argparse

from ..grading import course_file
from ..grading.handout import bundle
from ..grading.site import builder
from . import handout
from .shared import options as shared


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--out", metavar="DIR", required=True, help="the folder to write")
    shared.add_course(parser)
    parser.add_argument(
        "--pyodide",
        metavar="PATH",
        help="an archive or folder of Pyodide to include, so that the site needs no network",
    )


def run(options: argparse.Namespace) -> int:
    settings = course_file.load(options.course, options.labs)
    handout.validate_labs(settings)
    written = builder.write(settings, options.out, options.pyodide)
    if not written.has_pictures:
        shared.warn(
            f"{options.pyodide} has no matplotlib, so pictures will be shown in words. "
            "The step viewers work. A full release of Pyodide has it."
        )
    if lacking := bundle.lacking(settings):
        shared.warn(
            f"these labs build on {', '.join(lacking)}, which this site lacks. Their regression "
            "files run only for students who wrote that earlier. Add it to `labs` or to `released`."
        )
    size = f"{written.size / 1e6:.0f} MB"
    print(f"Wrote the site for labs {handout.listed(settings)} into {options.out} ({size}).")
    shared.mention_electives(options, settings)
    print("Put that folder on any web server. To try it here, run this and open localhost:8000")
    print(f'  python -m http.server --bind 127.0.0.1 --directory "{options.out}"')
    return 0
