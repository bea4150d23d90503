"""`python -m smtlab` is the `smtlab` command."""

import sys

from .cli import main

sys.exit(main())
