"""`smtlab logic`."""

from __future__ import annotations

import argparse

from ..formats import language_of, read
from ..smtlib.logics import admitted
from ..smtlib.scripts import Place, Script
from ..solver.detection import Detection, detect
from ..terms.text import brief
from .shared import options as shared


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("file", metavar="FILE", help="a problem, or - for standard input")
    add("--why", action="store_true", help="show the term that needs each feature")
    add("--check", action="store_true", help="say whether it keeps to the logic that it declares")
    shared.add_language(parser)
    shared.add_whose_code(parser)


def note_others(detection: Detection) -> None:
    if detection.others:
        others = " and ".join(detection.others)
        shared.note(f"there is no smallest logic: {others} would do as well as {detection.logic}")


def _spellings(script: Script) -> list[str]:
    """A line for each of Z3's spellings that the script uses."""
    width, source = max(map(len, script.z3_spellings)), script.places[0].source
    found = sorted(script.z3_spellings.items(), key=lambda pair: pair[1])
    return [f"  {name:{width}}    at {Place(source, offset)}" for name, offset in found]


def _checked(script: Script, detection: Detection) -> tuple[bool, list[str]]:
    if script.z3_spellings:
        objection = (
            "no: these are Z3's spellings, and not SMT-LIB 2.6. smtlab export rewrites them."
        )
        return False, [objection, *_spellings(script)]
    declared = dict.fromkeys(command.words[0] for command in script.commands("set-logic"))
    minimal = f"Its minimal logic is {detection.logic}."
    if not declared:
        return False, [f"no: it declares no logic. {minimal}"]
    for name in declared:
        if (features := admitted(name)) is None:
            return False, [f"no: {brief(name)} is not the name of a logic. {minimal}"]
        if beyond := detection.needs.keys() - features:
            return False, [
                f"no: {name} does not admit these. {minimal}",
                *detection.reasons(beyond),
            ]
    verdict = f"yes: it keeps to {' and '.join(declared)}."
    is_minimal = declared.keys() <= {detection.logic, *detection.others}
    return True, [verdict if is_minimal else f"{verdict} {minimal}"]


def run(options: argparse.Namespace) -> int:
    script = read(shared.source(options.file), options.language or language_of(options.file))
    program = shared.students_program(options)
    with shared.running(program):
        detection = detect(script, shared.parts(program, "export"))
    is_kept, lines = _checked(script, detection) if options.check else (True, [detection.logic])
    if options.why and (is_kept or not lines[1:]):
        lines += detection.reasons(detection.needs.keys())
    print(shared.printable("\n".join(lines)))
    note_others(detection)
    return 0 if is_kept else 1
