"""Lessons and homework: reading a lesson file, moving between its stops, and marking tasks.

`parser.py` turns a Markdown file into the classes of `lesson.py`. It has the help of `markdown.py`
for the text, `parts.py` for the panels and controls that a stop shows, and `tasks.py` for a task's
condition. `catalog.py` lists the lessons, and `cover.py` draws their pictures for the gallery.

`navigation.py` puts a stop's run in a visitor's state, with an `Assignment` from `assignment.py`.
When the film is made, that assignment adds the stop to it. `span.py` finds the steps that the stop
plays, and `marking.py` decides whether its task is done. `released_words.py` lets a task use words
that a release showed, and that have since changed.

For a lecturer's own file, `dry_run.py` runs each stop in advance to find mistakes, and
`reload_on_save.py` does so again after each save.
"""
