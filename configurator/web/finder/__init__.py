"""Finding a drive without a cycle: the search, replacing a drive, and each drive's own page."""
