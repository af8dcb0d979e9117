"""No link leads into another visitor's session."""

import pytest

from tests.browser.servers import SERVERS, serving
from tests.browser.students import Student, attend


@pytest.mark.parametrize("server", SERVERS)
@pytest.mark.quick
def test_those_who_follow_one_link_do_not_share_points(server):
    async def answer_after_another_has_drawn(link):
        first = await Student.arrive(link)
        await first.edit(action="add", x=30, y=40)
        second = await Student.arrive(link)
        return second.delivery["film"]["answer"]["value"]

    async def visit(page):
        host = await Student.arrive(page)
        names = "bokeh-session-id=abc", "bokeh%2Dsession-id=def", f"bokeh-token={host.token}"
        assert [await answer_after_another_has_drawn(f"{page}&{n}") for n in names] == ["5"] * 3
        assert (await host.edit(action="add", x=-3, y=-4))["answer"]["value"] == "10"

    command, path = SERVERS[server]
    with serving(*command) as url:
        attend(visit(f"{url}{path}?preset=two-points"))
