"""Sets the questions of an oral check. It runs in an examiner, and the code in a worker."""
