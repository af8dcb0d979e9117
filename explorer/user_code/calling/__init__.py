"""Passing points to a user's code, and reading its answer.

An `InputFormat` (`input_format`) says which arguments the code takes, and an `AnswerFormat`
(`answer_format`) says what its answer contains. `candidate_formats` lists the formats that are
worth trying, with help from `sorted_input_hints`. `function_call` calls a Python function. It reads
the function's `parameters`, and makes instances of the user's `point_classes` if they are needed.
`raw_answer` reduces whatever the code returned or printed to lists of numbers. Finally,
`parse_answer` turns those numbers into distances and pairs of points.
"""
