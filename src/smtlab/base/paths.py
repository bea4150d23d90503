"""Where the kit's own files are, in a wheel or in a checkout."""

import os

KIT = os.path.dirname(os.path.dirname(os.path.abspath(__file__)))
"""The folder of the package `smtlab`."""


def kit_folder(name: str) -> str:
    """`labs`, `regress`, `skeleton` or `solutions`: inside a wheel, or at the top of a checkout."""
    shipped = os.path.join(KIT, "_data")
    root = shipped if os.path.isdir(shipped) else os.path.dirname(os.path.dirname(KIT))
    return os.path.join(root, name)
