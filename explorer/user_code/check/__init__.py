"""Testing a user's code against the exact answer, and shrinking an input on which it fails.

`code_under_test` gives one interface to a function (run by `function_worker`), a program (run by
`run_command`) and a built-in method. A check starts with `infer_signature`, which works out how to
call the code. For that, `prober` tries each format, and `evidence` decides whose mistake it is if
none is right.

Then `search` runs the code on the test cases that `inputs` generates from the patterns in
`input_families`, and `judge` compares each answer with the exact one. After a failure, `shrink`
makes the input smaller, and `preconditions` looks for an assumption that would explain the failure.
`flags` reads the settings of a check, `budget` shares out its time, and `report` puts its result
into words.
"""
