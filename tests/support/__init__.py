"""What several test modules share."""

import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).parent.parent.parent
SMTLAB = [sys.executable, "-m", "smtlab"]

# SMTLAB_TEST_SCALE=50 makes every generated test fifty times as long.
SCALE = int(os.environ.get("SMTLAB_TEST_SCALE", "1"))
# `make test` is a quick run, which takes samples. `make test-all` and `.ci/run` take none.
IS_FULL_RUN = "SMTLAB_TEST_ALL" in os.environ


def sampled(items, count):
    """This many of them, evenly spread, or all in a full run."""
    items = list(items)
    if IS_FULL_RUN or len(items) <= count:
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
