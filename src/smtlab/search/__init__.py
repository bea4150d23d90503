"""What the engines share: clauses, events, limits and statistics."""
