import socket

import pytest
from bokeh.server.util import check_allowlist
from tornado.httpclient import HTTPClientError

from explorer.page.hosting.origins import allowed_origins, page_url, parse_prefix
from tests.browser.servers import FARPOINT, serving
from tests.browser.students import Student, attend


@pytest.mark.parametrize(
    ("address", "port", "named", "welcome", "refused"),
    [
        ("localhost", 5006, "", "localhost:5006 127.0.0.1:5006 [::1]:5006", "localhost:5007"),
        ("localhost", 5006, "", "localhost:5006", "lectern.local:5006"),
        ("My-MacBook.local", 5006, "", "my-macbook.local:5006", "other.local:5006"),
        ("Büro.local", 5006, "", "xn--bro-hoa.local:5006", "buro.local:5006"),
        ("192.0.2.7", 5006, "", "192.0.2.7:5006 lectern.local:5006", "192.0.2.8:5006"),
        ("0:0:0:0:0:0:0:1", 5006, "", "[::1]:5006", "[::2]:5006"),
        ("2001:DB8::0:1%en0", 80, "", "[2001:db8::1] localhost", "[2001:db8::1]:81"),
        ("0.0.0.0", 5006, "", "anything.test:5006", ""),
        ("0::0", 5006, " ", "anything.test:5006", ""),
        ("0.0.0.0", 5006, "a.test", "a.test localhost:5006", "b.test"),
        ("localhost", 5006, "A.test, b.test:8443,", "a.test b.test:8443 localhost:5006", "b.test"),
        ("localhost", 5006, "https://a.test/points/,b.test:443", "a.test b.test", "c.test"),
        ("localhost", 5006, "*.a.test,[2001:DB8::1]:81", "x.a.test [2001:db8::1]:81", "a.test"),
        ("localhost", 5006, "*", "anything.test", ""),
    ],
)
@pytest.mark.quick
def test_bokeh_accepts_what_a_browser_sends(monkeypatch, address, port, named, welcome, refused):
    monkeypatch.setattr(socket, "gethostname", lambda: "Lectern")
    origins = allowed_origins(address, port, named)
    hosts = [*welcome.split(), *refused.split()]
    assert [host for host in hosts if check_allowlist(host, origins)] == welcome.split()


@pytest.mark.parametrize("named", ["a.test:port", ":5006", "https://"])
def test_a_name_that_is_no_host_is_refused(named):
    with pytest.raises(ValueError, match="BOKEH_ALLOW_WS_ORIGIN has"):
        allowed_origins("localhost", 5006, named)


@pytest.mark.parametrize(
    ("address", "host"),
    [("0.0.0.0", "localhost"), ("", "localhost"), ("::", "[::1]"), ("::1", "[::1]"), ("A", "a")],
)
def test_the_address_that_is_opened(address, host):
    assert page_url(address, 5006) == f"http://{host}:5006/"


@pytest.mark.parametrize("prefix", ["a b", "a//b", "/../a", "a(", "a?b", "http://a/b", "é"])
def test_a_prefix_that_is_no_plain_path_is_refused(prefix):
    with pytest.raises(ValueError, match="--prefix must be a path"):
        parse_prefix(prefix)


def has_ipv6():
    try:
        socket.create_server(("::1", 0), family=socket.AF_INET6).close()
    except OSError:
        return False
    return True


def test_a_proxy_s_name_is_added_to_the_server_s_own(monkeypatch):
    async def visit(url):
        for origin in url, "https://points.test", url.replace(host, "localhost"):
            student = await Student.arrive(url, origin=origin)
            assert (await student.film())["answer"]
            student.leave()
        with pytest.raises(HTTPClientError, match="403"):
            await Student.arrive(url, origin="https://other.test")

    monkeypatch.setenv("BOKEH_ALLOW_WS_ORIGIN", "Points.test")
    host = "[::1]" if has_ipv6() else "127.0.0.1"
    with serving(*FARPOINT, "--address", host.strip("[]"), host=host) as url:
        attend(visit(url))
