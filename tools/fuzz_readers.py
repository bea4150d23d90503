"""Feeds a reader damaged copies of the samples. It must answer, or give an error of its own.

python tools/fuzz_readers.py smtlib|model|dimacs|tptp|alt-ergo|zf [SECONDS]
"""

from __future__ import annotations

import argparse
import re
import signal
import sys
import time
import traceback
from collections import Counter
from collections.abc import Iterator
from itertools import count
from pathlib import Path
from random import Random

from smtlab import SmtlabError, export, validate
from smtlab.formats import LANGUAGES, language_of

ROOT = Path(__file__).parent.parent
READERS = [*LANGUAGES, "model"]
PATIENCE = 20
_TOKEN = re.compile(r"[\w$'.!@#:]+\s*|[^\w\s()]+\s*|\S\s*")
_ODD = ["0", "-1", "9" * 30, "1e999", "1/0", "\0", "é", "²", "|", '"', "'", "(", ")", "()", "\n"]


def samples(reader: str) -> list[str]:
    paths = sorted(ROOT.glob("tests/formats/samples/*"))
    if reader in ("smtlib", "model"):
        paths += sorted(ROOT.glob("regress/0[89]-*/*.smt2"))
    own = (path for path in paths if language_of(path.name) == reader.replace("model", "smtlib"))
    texts = [path.read_text(encoding="utf-8") for path in own]
    return [text for text in texts if ("(exit)\nsat" in text) == (reader == "model")]


def _span(tokens: list[str], rng: Random) -> slice:
    """A token, or a whole group if it opens one, so that most changes get past the parser."""
    start, depth = rng.randrange(len(tokens)), 0
    for end in range(start, len(tokens)):
        depth += {"(": 1, ")": -1}.get(tokens[end][0], 0)
        if depth <= 0:
            break
    return slice(start, end + 1)


def damaged(text: str, donor: str, rng: Random) -> str:
    tokens, spare = _TOKEN.findall(text), _TOKEN.findall(text + donor)
    for _ in range(rng.choice([1, 1, 1, 2, 3, 6])):
        if not tokens:
            break
        at, roll = _span(tokens, rng), rng.random()
        if roll < 0.4:
            kind = tokens[at][0][0].isalpha(), tokens[at][0][0].isdigit()
            alike = [own for own in spare if (own[0].isalpha(), own[0].isdigit()) == kind]
            tokens[at.start] = rng.choice(alike or spare)
        elif roll < 0.65:
            tokens[at] = [*spare[_span(spare, rng)], " "]
        elif roll < 0.85:
            tokens[at] = tokens[at] * rng.choice([0, 0, 2, 2, 40])
        elif roll < 0.97:
            tokens[at] = [rng.choice(_ODD) + " "]
        else:
            del tokens[at.start :]
    return "".join(tokens)


def inputs(reader: str) -> Iterator[str]:
    texts = samples(reader)
    for seed in count():
        rng = Random(seed)
        text, donor = rng.choices(texts, k=2)
        problem, end, rest = text.rpartition("(exit)") if reader == "model" else ("", "", text)
        yield problem + end + damaged(rest, donor, rng)


def outcome(reader: str, text: str) -> str:
    """What the reader makes of the text. Any exception that escapes is a fault of the kit."""
    try:
        if reader == "model":
            problem, _, model = text.partition("(exit)")
            return validate(problem, model, strict=len(text) % 4 == 0).status
        written = export(text, reader)
    except SmtlabError as error:
        assert re.match(r"\S+:\d+:\d+: |model has no model", str(error)), error
        return "refused"
    assert export(written) == written
    return "read"


def _give_up(*_: object) -> None:
    raise TimeoutError


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("reader", choices=READERS)
    parser.add_argument("seconds", type=float, nargs="?", default=600, help="of processor time")
    options, counts = parser.parse_args(), Counter[str]()
    signal.signal(signal.SIGALRM, _give_up)
    for text in inputs(options.reader):
        if time.process_time() > options.seconds:
            break
        signal.alarm(PATIENCE)
        try:
            counts[outcome(options.reader, text)] += 1
        except Exception as error:
            where = traceback.extract_tb(error.__traceback__)[-1]
            fault = f"FAULT {type(error).__name__} in {where.name}"
            counts[fault] += 1
            if counts[fault] <= 3:
                print(text, traceback.format_exc(-4), sep="\n", flush=True)
    signal.alarm(0)
    print(options.reader, dict(counts))
    return any(name.startswith("FAULT") for name in counts)


if __name__ == "__main__":
    sys.exit(main())
