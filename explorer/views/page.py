"""The whole page, for one visitor."""

import panel as pn

from explorer.address import apply_address
from explorer.assets import read_asset
from explorer.files.sheet import Sheet
from explorer.state import State
from explorer.views.points import PointSource
from explorer.views.question import Question
from explorer.views.screen import Screen


def make_page(sheet: Sheet | None = None) -> pn.Template:
    """The page as its address describes it, with a file's points unless the address has its own."""
    arguments = pn.state.session_args
    query = {name: values[-1].decode(errors="replace") for name, values in arguments.items()}
    state = State()
    step = apply_address(state, query)
    points = PointSource(state, sheet)

    assert pn.state.curdoc is not None
    page = pn.Template(read_asset("page/page.html"))
    page.add_variable("page_css", read_asset("player/theme.css") + read_asset("page/page.css"))
    page.add_variable("page_js", read_asset("page/page.js"))
    page.add_panel("screen", Screen(state, pn.state.curdoc, step))
    page.add_panel("question", Question(state))
    page.add_panel("points", points)
    return page
