"""The reader, which turns a user's file into points.

`detect_format` takes the file's bytes, has `decoding` turn them into text unless the format is
binary, and recognises the format from the contents. A module in `formats/` then parses the whole
file into a `Sheet` (see `sheet` and `sheet_data`), which is a table of named columns. For CSV,
other delimited text and Excel, the modules in `tables/` find that table among the titles, comments
and footers. Next, `columns` guesses which columns hold x, y and the labels, with the help of
`column_names`; the user may overrule the guess. `coordinates` converts the chosen columns to
numbers, using the parsers in `cells/`. Finally, `extract_scene` selects the rows and builds the
scene. `open_file` runs all these steps for the page, and `source` holds the limits and options that
the steps share.

The reader reports a bad file by raising ValueError with a message for the user. When it skips a row
that could be a point, or makes a guess that could be wrong, it adds a note: a sentence that is
shown to the user with the result.
"""
