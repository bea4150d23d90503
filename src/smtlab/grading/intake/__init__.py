"""From a download to submissions, each with its owner."""
