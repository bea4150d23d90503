"""What instructors use: handouts, intake, marking, scores and reports. No handout holds it."""
