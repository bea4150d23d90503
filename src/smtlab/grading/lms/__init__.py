"""Canvas and Moodle: who is enrolled, and the files to upload."""
