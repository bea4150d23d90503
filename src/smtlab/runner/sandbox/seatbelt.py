"""Seatbelt, with which a process on macOS can give up its access to files and the network.

This has not been run on macOS. So a trial process must show that Python still works under the
profile before any worker applies it, and grading's probe must show that it confines.
"""

from __future__ import annotations

import ctypes
import os
import sys

from . import visible
from .visible import View

# `deny default` leaves out the information on other processes, so that is denied by name.
_BASE = """\
(version 1)
(deny default)
(deny process-info*)
(allow process-info* (target self))
(allow signal (target self))
(allow sysctl-read (sysctl-name-prefix "hw.") (sysctl-name-prefix "kern.os")
  (sysctl-name "kern.hostname") (sysctl-name "kern.version") (sysctl-name "kern.usrstack64"))
(allow file-read-metadata)
(allow file-read* (literal "/") (literal "/dev/null") (literal "/dev/urandom"))
(allow file-write-data (literal "/dev/null"))
(allow file-read* file-write* (subpath (param "SCRATCH")))
"""


def profile(view: View, scratch: str) -> tuple[str, dict[str, str]]:
    """The profile's text and parameters. Paths are parameters, so that none needs quoting.

    Each rule names its own exceptions, so that nothing depends on the order of the rules.
    """
    borders = view.borders()
    names = {place: f"PATH_{number}" for number, (place, _) in enumerate(borders)}
    text = _BASE
    for place in (place for place, opens in borders if opens):
        inside = [one for one, opens in borders if not opens and visible.is_within(one, place)]
        filters = [f'(subpath (param "{names[place]}"))']
        filters += [f'(require-not (subpath (param "{names[one]}")))' for one in inside]
        text += f"(allow file-read* file-map-executable (require-all {' '.join(filters)}))\n"
    return text, {"SCRATCH": scratch} | {name: place for place, name in names.items()}


def restrict(secrets: tuple[str, ...], scratch: str) -> None:
    """Apply the profile. Apple's header does not declare this function, but Chromium uses it."""
    text, parameters = profile(visible.view(secrets), scratch)
    words = [os.fsencode(word) for pair in parameters.items() for word in pair]
    ended_by_null = (ctypes.c_char_p * (len(words) + 1))(*words, None)
    error = ctypes.c_char_p()
    start = ctypes.CDLL(None).sandbox_init_with_parameters
    if start(text.encode(), ctypes.c_uint64(0), ended_by_null, ctypes.byref(error)) != 0:
        raise OSError(f"Seatbelt: {(error.value or b'').decode(errors='replace')}")


if __name__ == "__main__":  # The trial, in a scratch folder.
    restrict(tuple(sys.argv[1:]), os.getcwd())
    visible.self_test()
