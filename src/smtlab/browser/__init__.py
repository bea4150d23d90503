"""The kernel's side of the browser edition. `grading/site/` writes the site and the page's side."""
