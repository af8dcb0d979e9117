"""The card "Work so far": the pairs measured, the chart of cost, and the full counts."""

import re

from playwright.sync_api import expect

from explorer.exports import export
from explorer.films.request import Request
from explorer.scenes.scene import Scene

FITS = "['.side', '.work'].map(player.find, player).every((n) => n.scrollHeight <= n.clientHeight)"


def test_the_chart_waits_for_the_last_step_and_the_counts_for_a_click(visit):
    visitor = visit("problem=k-longest&method=dickerson-shugart&step=2")
    page = visitor.page
    chart, kinds = page.locator(".cost svg"), page.locator(".kinds")
    expect(page.locator(".measured")).to_contain_text("0 of 435 pairs measured")
    expect(chart).to_be_hidden()
    expect(chart).to_contain_text("this run")  # so that a lesson can show it at any step
    assert page.locator(".cost").get_attribute("hidden") is None

    visitor.press("End")
    expect(chart).to_be_visible()
    expect(chart).to_have_accessible_name(re.compile("cross at about .* on 30 points"))
    expect(page.locator(".cost")).to_contain_text("Dickerson–Shugart does extra bookkeeping")
    expect(page.locator(".cost")).to_contain_text("in an ellipse, with k = 12. Other points")
    assert visitor.read(FITS)

    expect(kinds).to_be_hidden()
    page.locator(".work summary").click()
    expect(kinds).to_contain_text(re.compile(r"\d queue operations: put an item on a waiting list"))
    visitor.button("Debugger").click()
    expect(chart).to_be_hidden()


def test_a_file_of_many_points_counts_distances_and_has_the_chart(visit, tmp_path):
    request = Request("diameter", "calipers", Scene.generated("ellipse", 300, 1))
    run = request.prepare()
    run.answer()
    (file := tmp_path / "run.html").write_bytes(export(request, "html", 1).data)
    visitor = visit(url=file.as_uri(), offline=True)
    visitor.press("End")
    caption = f"{run.plane.counts['distances']} distances for 44,850 pairs"
    expect(visitor.page.locator(".measured .caption")).to_have_text(caption)
    expect(visitor.page.locator(".cost svg")).to_be_visible()
