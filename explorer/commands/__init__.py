"""The subcommands, one per file. Each has `add_arguments(parser)` and `run(options)`."""
