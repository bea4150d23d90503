"""Following a student's code as it runs, for the step viewers and the oral checks."""
