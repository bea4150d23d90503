"""`smtlab lab`."""

from __future__ import annotations

import argparse
import os
import subprocess
import sys
import sysconfig
from typing import NoReturn

from ..course import workspace
from ..course.catalog import Exercise, Lab
from ..course.edition import edition
from ..course.loader import Loader
from .shared import options as shared

_DEFAULTS = os.path.join(os.path.dirname(__file__), "jupyter")


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("lab", nargs="?", metavar="LAB", help="default: the last one that you have worked on")
    add("--no-browser", action="store_true", help="only print the address")
    add("--port", type=int, help="default: 8888, or the next free one")
    shared.add_work(add)


def _chosen(name: str | None, root: str) -> Lab:
    loader = Loader(root)
    if name is not None:
        found = loader.course.lookup(name)
        return found.lab if isinstance(found, Exercise) else found
    started = loader.program().started
    labs = edition().due(loader.course)
    begun = [lab for lab in labs if any(exercise.name in started for exercise in lab.exercises)]
    return begun[-1] if begun else labs[0]


def run(options: argparse.Namespace) -> NoReturn:
    root = workspace.locate(options.work)
    notebook = _chosen(options.lab, root).notebook
    command = [sys.executable, "-P", "-m", "jupyterlab"]
    if os.path.exists(os.path.join(root, notebook)):
        command.append(f"--LabApp.default_url=/lab/tree/{notebook}")
    # The labs work offline, so JupyterLab need not look for news or extensions.
    command += ["--LabApp.news_url=None", "--LabApp.extension_manager=readonly"]
    command.append("--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate")
    if options.no_browser:
        command.append("--no-browser")
    if options.port is not None:
        command.append(f"--port={options.port}")
    # Defaults that a user's own settings overrule: the map and the glossary open as pages.
    folders = [os.environ.get("JUPYTER_CONFIG_PATH"), _DEFAULTS]
    os.environ["JUPYTER_CONFIG_PATH"] = os.pathsep.join(filter(None, folders))
    # So that its terminals find `smtlab`, although no environment was activated.
    folders = [sysconfig.get_path("scripts"), os.environ.get("PATH")]
    os.environ["PATH"] = os.pathsep.join(filter(None, folders))
    if sys.platform == "win32":
        sys.exit(subprocess.call(command, cwd=root))
    # Unless it is given a shell, it may start a login shell, which sets the PATH anew.
    shell = os.environ.get("SHELL") or "sh"
    command.append(f"--ServerApp.terminado_settings={ {'shell_command': [shell]}!r}")
    # In a container there is often no other user.
    if os.geteuid() == 0:
        command.append("--allow-root")
    os.chdir(root)
    os.execv(command[0], command)
