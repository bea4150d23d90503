"""Running a student's code under limits, in a worker that returns only plain data."""
