"""The site names this file in PYTHONSTARTUP, so IPython runs it among the student's names."""

__import__("importlib").import_module("smtlab.browser.kernel").attach()
