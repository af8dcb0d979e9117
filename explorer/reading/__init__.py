"""The reader, which turns a user's file into points. It works in four steps.

1. `detect_format` recognises the format, and a parser in `formats/` turns the file into a `Sheet`,
   which is a table of named columns. For text tables and Excel, `tables/` finds that table among
   the titles, comments and footers.
2. `columns` guesses which columns hold x, y and the labels. The user may overrule the guess.
3. `coordinates` converts those columns to numbers, using the parsers in `cells/`.
4. `extract_scene` selects the rows, leaves out missing values, and builds the scene.

The reader reports a bad file by raising ValueError with a message for the user. When it skips a row
that could be a point, or makes a guess that could be wrong, it adds a note: a sentence that is
shown to the user with the result.
"""
