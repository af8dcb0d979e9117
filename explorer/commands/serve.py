"""`farpoint serve`."""

from argparse import Namespace

from explorer.commands.inputs import read_file
from explorer.page.server import serve
from explorer.runs.plugins import Plugin


def run(options: Namespace) -> None:
    file = read_file(options.file) if options.file else None
    start = (file, file.open()) if file else None
    plugin = Plugin(options.plugin) if options.plugin else None
    serve(start, plugin, options.address, options.port, options.num_procs, not options.no_browser)
