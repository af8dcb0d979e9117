"""`farpoint serve`."""

from argparse import Namespace

from explorer.commands.inputs import open_sheet
from explorer.plugins import Plugin
from explorer.request import MAX_POINTS
from explorer.server import serve


def run(options: Namespace) -> None:
    sheet = open_sheet(options.file, MAX_POINTS) if options.file else None
    plugin = Plugin(options.plugin) if options.plugin else None
    serve(sheet, plugin, options.address, options.port, options.num_procs, not options.no_browser)
