import io
import re
from xml.etree import ElementTree

import numpy as np
import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.text import Text
from PIL import Image

from explorer.exports import export
from explorer.exports.pictures.canvas import Area, Canvas
from explorer.exports.pictures.cards import draw_card
from explorer.exports.pictures.label_placer import LabelPlacer
from explorer.exports.pictures.layouts import draw_slide
from explorer.films.film_reader import FilmReader
from explorer.films.make_film import make_film
from explorer.films.request import Request
from explorer.scenes.scene import Scene
from explorer.state.read_link import apply_address
from explorer.state.state import State
from tests.inputs import METHODS, ROOT

TWO = Request("diameter", "calipers", Scene.from_preset("two-points"))


def example(problem, method):
    apply_address(state := State(), {"problem": problem, "method": method})
    return state.request()


def pages(pdf):
    return len(re.findall(rb"/Type /Page\b", pdf))


def texts(figure):
    """Each piece of text, with the box in which Matplotlib really draws it."""
    renderer = FigureCanvasAgg(figure).get_renderer()
    figure.set_dpi(100)
    found = [text for text in figure.findobj(Text) if text.get_text()]
    return [(text.get_text(), text.get_window_extent(renderer, dpi=100)) for text in found]


def test_the_command_gives_a_page_for_each_key_step(farpoint, folder):
    command = f"export k-longest {ROOT}/examples/island.csv -k 2"
    steps = farpoint(command.replace("export", "trace"))[1]
    for flags, wanted in (
        ("--detail key", steps.count('"key": true')),
        ("--detail key --step 3", 1),
        ("", 1),
    ):
        assert farpoint(f"{command} {flags} -o slides.pdf")[0] == 0
        assert pages((folder / "slides.pdf").read_bytes()) == wanted


def test_slides_and_gifs_follow_the_detail():
    frames = make_film(TWO)["frames"]
    keys = sum(frame["key"] for frame in frames)
    assert 1 < keys < len(frames)
    assert pages(export(TWO, "slides").data) == keys
    assert pages(export(TWO, "slides", detail="every").data) == len(frames)
    assert Image.open(io.BytesIO(export(TWO, "gif", detail="key").data)).n_frames == keys


def test_too_many_slides_and_an_unknown_detail_are_refused():
    many = Request("diameter", "calipers", Scene.generated("circle", 80, 1))
    with pytest.raises(ValueError, match=r"at most 200 pages.*Use the key steps"):
        export(many, "slides", detail="every")
    with pytest.raises(ValueError, match="key or every"):
        export(TWO, "gif", detail="some")


@pytest.mark.parametrize(
    "method", [m for m in METHODS if m.problem != "kth-distance"], ids=lambda m: m.problem + m.name
)
def test_the_wordiest_slide_says_all_and_stays_on_the_page(method):
    reader = FilmReader(film := make_film(example(method.problem, method.name)))

    def sentences(step):
        frame = film["frames"][step]
        return [frame["summary"] or frame["text"], frame.get("proof", {"text": ""})["text"]]

    step = max(reader.key_steps, key=lambda step: len("".join(sentences(step))))
    figure = draw_slide(reader, step, use_summary=True)
    written = texts(figure)
    words = " ".join(text for text, _ in written)
    titles = [card["title"] for card in reader.cards(step)]
    assert [text for text in sentences(step) + titles if text not in words] == []
    assert [text for text, box in written if figure.bbox.count_contains(box.corners()) < 4] == []


def test_a_chart_is_drawn_with_its_dots_and_its_words():
    dot = {"d": "M50 20h0", "colour": "best", "width": 9, "fill": 0}
    box = {"d": "M80 10h10v20h-10z", "colour": "candidate", "width": 0, "fill": 1}
    chart = {"title": "T", "size": (100, 40), "paths": [dot, box], "texts": [(5, 9, "start", "0")]}
    draw_card(canvas := Canvas(), Area(0, 0, 100, 100), chart)
    canvas.figure.savefig(file := io.BytesIO(), format="png", dpi=100)
    image = Image.open(file).convert("RGB")
    colours = [image.getpixel((x, 42)) for x in (50, 70, 85)]
    assert colours == [(0, 158, 115), (255, 255, 255), (0, 114, 178)]
    assert [text for text, _ in texts(canvas.figure)] == ["T", "0"]


def test_no_name_covers_a_point():
    points = np.random.default_rng(1).uniform((40, 40), (560, 320), (60, 2))
    placer = LabelPlacer(canvas := Canvas(), Area(0, 0, 600, 360), points, 1)
    for number, place in enumerate(points):
        placer.name(place, str(number)) if number > 4 else placer.tag(place, f"p = {number}")
    written = texts(canvas.figure)
    assert len({text for text, _ in written}) > 55
    upright = points * (1, -1) + (0, 720)
    assert [text for text, box in written if box.count_contains(upright)] == []


@pytest.mark.parametrize("scale", [0, 1e-310, 1e-200, 1e307])
def test_a_slide_at_any_scale(scale):
    scene = Scene(scale * np.array([(0, 0), (-9.0, 4), (9, 1), (1, 1)]))
    svg = export(Request("diameter", "calipers", scene), "svg", detail="key").data
    assert "Answer" in list(ElementTree.fromstring(svg).itertext())
    assert b"nan" not in svg


def test_a_picture_of_a_wrong_function_shows_its_source_and_the_fault(farpoint, folder):
    (folder / "mine.py").write_text("def first_two(points):\n    return 0, 1\n")
    (folder / "points.txt").write_text("0 0\n1 0\n5 5\n")
    assert farpoint("export diameter points.txt --plugin mine.py:first_two -o a.svg")[0] == 0
    words = list(ElementTree.parse(folder / "a.svg").getroot().itertext())
    assert {"return 0, 1", "✗ A check failed"} <= set(words)


def test_the_stages_of_an_svg_are_not_clipped_away():
    root = ElementTree.fromstring(export(TWO, "svg", detail="key").data)
    clips = root.findall(".//{*}clipPath/{*}rect")
    assert len(clips) == 2
    assert all(float(clip.get(side)) > 200 for clip in clips for side in ("width", "height"))
