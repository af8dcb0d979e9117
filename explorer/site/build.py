"""Writing the site's folder. It is made aside, and put in place only when it is complete."""

import hashlib
import re
import shutil
import tempfile
from collections.abc import Callable, Sequence
from pathlib import Path

from algorithms.geometry import qhull
from explorer.lessons.catalog import LESSONS_FROM_FILES, unused_name
from explorer.lessons.dry_run import read_and_check
from explorer.site import downloads, python_bundle, shell
from explorer.site.advance import Advance, run_presets

_MARKER = "made-by-farpoint.txt"
_MARKER_TEXT = (
    "`farpoint site` made this folder. It may replace index.html and the app-* folders.\n"
)
_APP = re.compile(r"app-[0-9a-f]{12}")


def build_site(
    folder: Path, lesson_files: Sequence[Path], progress: Callable[[str], None], *, cdn: bool
) -> None:
    """Write a site in a new or empty folder, or renew one that is there. Else raise ValueError."""
    folder = folder.resolve()
    _refuse_foreign(folder)
    lessons = {}
    for file in lesson_files:
        lessons[name := unused_name(file)] = file
        LESSONS_FROM_FILES[name] = read_and_check(file, name)
    progress("Downloading Pyodide and NumPy")
    pyodide, numpy = None if cdn else downloads.pyodide_package(), downloads.numpy_wheel()

    # The work is done on the same disk, so that putting it in place is only a renaming.
    nearest = next(path for path in (folder, *folder.parents) if path.is_dir())
    with tempfile.TemporaryDirectory(prefix=".farpoint-", dir=nearest) as name:
        scratch = Path(name)
        (app := scratch / "site" / "app").mkdir(parents=True)
        with qhull.recording() as guesses:
            advance = Advance(app / "advance", progress)
            progress("Running the presets")
            run_presets()
        progress("Packing Python")
        contents = {"films": advance.films, "guesses": guesses}
        python_bundle.write_bundle(app, numpy, lessons, contents)
        addresses = python_bundle.write_pyodide(app, pyodide, scratch)
        shell.write_scripts(app)
        # A new name for new contents, so that no browser mixes two versions from its cache.
        app = app.rename(app.with_name(f"app-{_digest(app)}"))
        site = app.parent
        (site / "index.html").write_text(shell.index_html(app.name, addresses, advance), "utf-8")
        (site / _MARKER).write_text(_MARKER_TEXT, "utf-8")
        (site / ".nojekyll").touch()  # GitHub Pages then serves the files as they are
        _put_in_place(site, app.name, folder)


def _refuse_foreign(folder: Path) -> None:
    if folder.exists() and not folder.is_dir():
        raise ValueError(f"{folder} is a file. Name a folder for the site.")
    if folder.exists() and any(folder.iterdir()) and not (folder / _MARKER).is_file():
        raise ValueError(
            f"{folder} has files that farpoint did not put there, so it is left alone. "
            "Name a new folder, or an empty one."
        )


def _digest(folder: Path) -> str:
    digest = hashlib.sha256()
    for file in sorted(filter(Path.is_file, folder.rglob("*"))):
        digest.update(file.read_bytes())
    return digest.hexdigest()[:12]


def _put_in_place(site: Path, app: str, folder: Path) -> None:
    """Move the site into the folder. Files that the user has added, such as .git, stay."""
    if not folder.exists():
        folder.parent.mkdir(parents=True, exist_ok=True)
        site.rename(folder)
        return
    shutil.rmtree(folder / app, ignore_errors=True)
    for name in _MARKER, ".nojekyll", app, "index.html":  # the page last, as it needs the rest
        (site / name).replace(folder / name)
    for old in folder.iterdir():
        if _APP.fullmatch(old.name) and old.name != app:
            shutil.rmtree(old)
