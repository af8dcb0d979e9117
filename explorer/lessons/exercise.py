"""The end of a stop that has an exercise: the way to the editor, and the starter function."""

import html
from urllib.parse import urlencode

from explorer.lessons.lesson import Exercise


def render_starter(exercise: Exercise, lesson: str, stop: int) -> str:
    """Return the HTML. Only the static site has an editor, so other pages show the starter."""
    link = html.escape(urlencode({"view": "code", "lesson": lesson, "stop": stop}))
    flags = f" Add <code>{html.escape(exercise.flags)}</code>." if exercise.flags else ""
    return (
        f'<p class="site-only"><a class="exercise" href="?{link}">Write the code</a></p>'
        '<div class="off-site"><p>This page runs no code. Save this starter in a file, and test it '
        f"with <code>farpoint debug</code>.{flags}</p>"
        f"<pre><code>{html.escape(exercise.starter)}</code></pre></div>"
    )
