"""These are checked, and never imported: some read standard input or print."""

collect_ignore_glob = ["*.py"]
