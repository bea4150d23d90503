"""The parts of a `lab.toml` that have rules of their own. `manifest.py` reads the whole."""
