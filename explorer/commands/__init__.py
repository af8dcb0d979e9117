"""The subcommands, one per file. Each has `run(options)`; explorer/cli.py has their arguments."""
