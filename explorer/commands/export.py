"""`farpoint export`."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from explorer.commands.run_arguments import add_run_arguments, read_request, within_limits
from explorer.commands.terminal import Status, blaming, note
from explorer.exports import DETAILS, export

_KINDS = {f".{kind}": kind for kind in ("html", "svg", "pdf", "png", "gif")}


def add_arguments(parser: ArgumentParser) -> None:
    add_run_arguments(parser, "default: the problem's first")
    kinds = ".html .svg .pdf .png .gif, .csv for the answer, or .json for a scene file"
    parser.add_argument("-o", "--output", type=Path, required=True, metavar="OUT", help=kinds)
    parser.add_argument(
        "--step",
        type=int,
        metavar="N",
        help="from 1; default: the last, and for .html the question",
    )
    parser.add_argument(
        "--detail",
        choices=DETAILS,
        help="the key steps with their proofs, or every step: a .pdf gets a slide for each",
    )
    parser.add_argument("--points", action="store_true", help="the .csv has the points instead")


def run(options: Namespace) -> None:
    kinds = _KINDS | {".csv": "points" if options.points else "answer", ".json": "scene"}
    if not (kind := kinds.get(options.output.suffix.lower())):
        raise ValueError(f"The name after -o must end in one of {' '.join(kinds)}.")
    if kind == "pdf" and options.detail and options.step is None:
        kind = "slides"
    if options.output.exists() and any(map(options.output.samefile, set(options.files) - {"-"})):
        raise ValueError(f"{options.output} is the input. Give the export another name.")
    with Status("Running") as status:
        request = read_request(options, steps=True)
        asked = {"detail": options.detail, "question_first": options.step is None}

        def work() -> list[bytes]:
            return [export(request, kind, options.step, status, **asked).data]

        with blaming(request.plugin):  # a film has its own time limit, and an answer has none
            (data,) = within_limits(request, options, work) if kind == "answer" else work()
    options.output.write_bytes(data)
    note(f"Wrote {options.output}, {len(data) / 1000:,.0f} kB.")
