"""What a student calls from a running notebook: checks, hints, replays and `mine`."""
