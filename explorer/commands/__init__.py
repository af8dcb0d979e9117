"""The subcommands of `farpoint`.

`explorer.cli` imports the module that is named after the subcommand: `serve`, `solve`, `trace`,
`export`, `site`, `check`, `debug` or `experiment`. It calls the module's `add_arguments(parser)`,
and then its `run(options)`. Shared arguments are in `point_arguments` (files of points),
`run_arguments` (a method and its options) and `code_arguments` (a user's code to test). `output`
prints the results and the progress.
"""
