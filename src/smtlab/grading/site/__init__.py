"""Writes the browser edition: a static JupyterLite site with a handout's labs."""
