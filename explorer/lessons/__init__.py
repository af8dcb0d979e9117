"""Lessons and homework: reading a lesson file, moving between its stops, and marking tasks.

`parser.py` turns a Markdown file into the classes of `lesson.py`, with the help of `markdown.py`
for the text and `tasks.py` for a task's condition. `catalog.py` lists the lessons. `navigation.py`
puts a stop's run in a visitor's state, with an `Assignment` from `assignment.py`. When the film is
made, that assignment calls `marking.py` to decide whether the task is done. For a lecturer's own
file, `dry_run.py` runs each stop in advance to find mistakes, and `reload_on_save.py` does so
again after each save.
"""
