"""The one folder in which a confined worker may write."""

from __future__ import annotations

import os
import shutil
import subprocess
import tempfile
from contextlib import suppress

from ..rules import MOST_SCRATCH_BYTES, MOST_SCRATCH_FILES


def make(parent: str | None = None) -> str:
    return os.path.realpath(tempfile.mkdtemp(prefix="smtlab-worker-", dir=parent))


def is_overfull(folder: str) -> bool:
    """True if it has too many files or bytes, or a part that cannot be listed to find out."""
    pending, files, size = [folder], 0, 0
    try:
        while pending:
            with suppress(FileNotFoundError), os.scandir(pending.pop()) as entries:
                for entry in entries:
                    files, size = files + 1, size + entry.stat(follow_symlinks=False).st_size
                    if files > MOST_SCRATCH_FILES or size > MOST_SCRATCH_BYTES:
                        return True
                    if entry.is_dir(follow_symlinks=False):
                        pending.append(entry.path)
    except OSError:
        return True
    return False


def remove(folder: str) -> None:
    if not folder:
        return
    try:
        shutil.rmtree(folder)
    except (OSError, RecursionError):
        # These two cope with folders that are unreadable, or nested thousands deep.
        for command in (["chmod", "-R", "u+rwx"], ["rm", "-rf"]):
            with suppress(OSError):
                subprocess.run([*command, folder], stderr=subprocess.DEVNULL, check=False)
