"""What several test modules share."""

import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).parent.parent.parent
SMTLAB = [sys.executable, "-m", "smtlab"]

# SMTLAB_TEST_SCALE=50 makes every generated test fifty times as long.
SCALE = int(os.environ.get("SMTLAB_TEST_SCALE", "1"))
# `make test-all` sets it to 2. From there on, no test takes only a sample.
IS_THOROUGH = SCALE > 1
# A quick run leaves out the tests that have the mark `slow`.
RUNS_SLOW_TESTS = IS_THOROUGH or "SMTLAB_TEST_SLOW" in os.environ


def sampled(items, count):
    """This many of them, evenly spread, or all in a thorough run."""
    items = list(items)
    if IS_THOROUGH or len(items) <= count:
        return items
    return [items[at * len(items) // count] for at in range(count)]


def smtlab(*arguments, cwd=None, stdin=None):
    """Run the command as a user would. No input may ever end in a traceback."""
    command = [*SMTLAB, *map(str, arguments)]
    done = subprocess.run(
        command, cwd=cwd, input=stdin or "", capture_output=True, encoding="utf-8", timeout=300
    )
    assert "Traceback" not in done.stdout + done.stderr, done.stderr
    return done
