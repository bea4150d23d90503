"""What students are given: a starter workspace and a kit without solutions."""
