"""`smtlab problems`."""

from __future__ import annotations

import argparse
import os

from ..base.errors import PlainError
from ..base.folder_record import RecordedFolder
from ..course.catalog import Lab
from ..grading import course_file, seeds
from ..grading.paper import as_html, as_latex, owners, sheets
from ..terms.text import counted
from .shared import options as shared

_MOST_SHEETS = 2000
_DOCUMENTS = {"sheets": False, "keys/keys": True}


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--out", metavar="DIR", required=True, help="the folder to write")
    shared.add_course(parser)
    add("--kinds", metavar="cycle,repair", help="only these kinds of problem (default: all)")
    whose = parser.add_mutually_exclusive_group().add_argument
    whose("--variants", metavar="N", type=int, default=1, help="so many sheets (default: 1)")
    whose("--roster", metavar="CSV", help="a sheet for each student in this file")
    add("--round", metavar="NAME", default="", help="other problems for everyone, as for a resit")


def _chosen(settings: course_file.CourseSettings, wanted: str | None) -> list[tuple[Lab, str]]:
    every = [(lab, kind) for lab in settings.labs for kind in lab.problems]
    if not every:
        having = ", ".join(lab.number for lab in settings.course.labs if lab.problems)
        raise PlainError(f"these labs have no paper problems. Name some of {having} by --labs")
    names = (wanted or "").replace(",", " ").split()
    for name in names:
        if name not in (kind for _, kind in every):
            known = ", ".join(f"{kind} (lab {lab.number})" for lab, kind in every)
            raise PlainError(f"these labs have no problem {name!r:.40}. They have: {known}")
    return [(lab, kind) for lab, kind in every if kind in names or not names]


def run(options: argparse.Namespace) -> int:
    settings = course_file.load(options.course, options.labs)
    chosen = _chosen(settings, options.kinds)
    if not 1 <= options.variants <= _MOST_SHEETS:
        raise PlainError(f"--variants is a number from 1 to {_MOST_SHEETS:,}")
    people = (
        owners.of_roster(options.roster) if options.roster else sheets.numbered(options.variants)
    )
    inputs = [*settings.own_paths, *filter(None, [options.roster])]
    folder = RecordedFolder(options.out, ".smtlab-problems.json", inputs)
    folder.check(f"{stem}.{ending}" for stem in _DOCUMENTS for ending in ("html", "tex"))
    seed = seeds.derived(seeds.choose(settings), f"round {options.round}")
    size = f"{counted(len(people), 'sheet')} of {counted(len(chosen), 'problem')}"
    print(f"Drawing {size}: {', '.join(kind for _, kind in chosen)}", flush=True)
    posed, files = [sheets.sheet(owner, chosen, seed) for owner in people], {}
    title = ", ".join(filter(None, [settings.title, options.round]))
    for stem, is_key in _DOCUMENTS.items():
        latex, beside = as_latex.Document(title, posed, is_key), stem.rpartition("/")[0]
        files[f"{stem}.html"] = as_html.document(title, posed, is_key).encode()
        files[f"{stem}.tex"] = latex.text.encode()
        files |= {f"{beside}/{name}".lstrip("/"): pdf for name, pdf in latex.files.items()}
    if os.path.exists(os.path.join(options.out, "sheets.html")):
        print(f"These replace the sheets in {options.out}. The earlier command makes those again.")
    folder.write(files)
    print(f"Print {os.path.join(options.out, 'sheets.html')}, or run pdflatex on sheets.tex there.")
    print(f"The keys are in {os.path.join(options.out, 'keys')}, for staff only.")
    if settings.seed is None:
        print(f"They come from the seed in {seeds.personal_file()}. Others need it for the same.")
    return 0
