import socket

import pytest

from explorer.cli import main


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["missing.csv"], "missing.csv: No such file"),
        (["--port", "many"], "invalid int value"),
        (["--port", "70000"], "from 1 to 65535"),
        (["--colour"], "unrecognized arguments"),
    ],
)
def test_a_mistake_gives_one_line_and_status_2(arguments, message, capsys):
    assert main(arguments) == 2
    (line,) = capsys.readouterr().err.splitlines()
    assert message in line


def test_a_port_in_use(capsys):
    with socket.create_server(("localhost", 0)) as taken:
        assert main(["--no-browser", "--port", str(taken.getsockname()[1])]) == 2
    assert "is in use. Choose another with --port" in capsys.readouterr().err
