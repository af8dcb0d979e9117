"""`farpoint export`: save a run or a lesson as a page, a picture or a table."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from explorer.commands.output import Status, note
from explorer.commands.run_arguments import add_run_arguments, read_request, run_with_limits
from explorer.errors import explain
from explorer.exports import DETAILS, export

_KINDS = {f".{kind}": kind for kind in ("html", "svg", "pdf", "png", "gif")}


def add_arguments(parser: ArgumentParser) -> None:
    add_run_arguments(parser, "default: the problem's first", optional=True)
    kinds = ".html .svg .pdf .png .gif, .csv for the answer, or .json for a scene file"
    parser.add_argument("-o", "--output", type=Path, required=True, metavar="OUT", help=kinds)
    about = "from 1; default: the last, and for .html the question"
    parser.add_argument("--step", type=int, metavar="N", help=about)
    about = "the key steps with their proofs, or every step: a .pdf gets a slide for each"
    parser.add_argument("--detail", choices=DETAILS, help=about)
    parser.add_argument("--points", action="store_true", help="the .csv has the points instead")
    parser.add_argument("--predict", action="store_true", help="the .html starts with Predict on")
    about = "in place of a run: your lesson, or one of ours by name, as one .html"
    parser.add_argument("--lesson", metavar="FILE.md", help=about)


def run(options: Namespace) -> None:
    data = _export_run(options) if options.lesson is None else _export_lesson(options)
    options.output.write_bytes(data)
    note(f"Wrote {options.output}, {len(data) / 1000:,.0f} kB.")


def _export_lesson(options: Namespace) -> bytes:
    """Run every stop of the lesson, and return the lesson as one HTML file."""
    # These are slow to import, and other exports need none of them.
    from explorer.exports.lesson_page import lesson_page
    from explorer.lessons.catalog import built_in_lessons, unused_name
    from explorer.lessons.parser import read_lesson

    add_arguments(parser := ArgumentParser())
    for name, value in vars(options).items():
        if name not in ("lesson", "output") and value not in (parser.get_default(name), []):
            raise ValueError("A lesson's links say what it runs. Give --lesson and -o alone.")
    if options.output.suffix.lower() != ".html":
        raise ValueError("A lesson becomes a page, so the name after -o must end in .html.")
    if (path := Path(options.lesson)).is_file():
        _refuse_to_overwrite(options.output, [options.lesson])
        lesson = read_lesson(path, unused_name(path))
    elif options.lesson in built_in_lessons():
        lesson = built_in_lessons()[options.lesson]
    else:
        ours = ", ".join(built_in_lessons())
        raise ValueError(f"There is no file or lesson {options.lesson}. Ours are {ours}.")
    with Status("Running") as status:
        return lesson_page(lesson, status).encode()


def _export_run(options: Namespace) -> bytes:
    """Run the algorithm, and return the contents of the file that `-o` asks for."""
    if options.problem is None:
        raise ValueError("Name a PROBLEM, or a --lesson. See farpoint export --help.")
    kinds = _KINDS | {".csv": "points" if options.points else "answer", ".json": "scene"}
    if not (kind := kinds.get(options.output.suffix.lower())):
        raise ValueError(f"The name after -o must end in one of {' '.join(kinds)}.")
    if kind == "pdf" and options.detail and options.step is None:
        kind = "slides"
    if options.predict and kind != "html":
        raise ValueError("Only a page can ask questions: --predict goes with .html.")
    _refuse_to_overwrite(options.output, options.files)
    with Status("Running") as status:
        request = read_request(options, steps=True)
        asked = {"detail": options.detail, "question_first": options.step is None}
        asked["predict"] = options.predict

        def work() -> list[bytes]:
            return [export(request, kind, options.step, status, **asked).data]

        try:
            # Making a film has a time limit of its own. Computing only the answer does not.
            (data,) = run_with_limits(request, options, work) if kind == "answer" else work()
        except Exception as error:
            if not request.plugin or isinstance(error, BrokenPipeError):
                raise
            # An error in a plug-in is the user's mistake, so it gets one line and no traceback.
            raise ValueError(explain(error, request.plugin)) from None
    return data


def _refuse_to_overwrite(output: Path, inputs: list[str]) -> None:
    if output.exists() and any(map(output.samefile, set(inputs) - {"-"})):
        raise ValueError(f"{output} is the input. Give the export another name.")
