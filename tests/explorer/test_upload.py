import pytest

from explorer.page.views import upload


def part(size, offset, data):
    return {"name": "f", "size": size, "offset": offset, "part": data}


def test_the_parts_make_the_file_and_a_new_file_starts_afresh():
    file = upload.IncomingFile()
    assert file.add(part(9, 0, b"old")) is None
    assert [file.add(part(4, 0, b"ab")), file.add(part(4, 2, b"cd"))] == [None, b"abcd"]
    assert not file.received


@pytest.mark.parametrize(
    ("message", "words"),
    [
        (part(11, 6, b"1"), "An upload may be at most"),
        (part(10, 6, b"123456"), "could not read"),  # more than it said that it would send
        (part(10, 7, b"1"), "could not read"),
        (part(10, 6, None), "could not read"),
        (part(0, 0, b""), "is empty"),
    ],
)
def test_the_server_drops_an_upload_as_soon_as_it_is_too_large_or_broken(
    monkeypatch, message, words
):
    monkeypatch.setattr(upload, "MAX_UPLOAD", 10)
    file = upload.IncomingFile()
    file.add(part(10, 0, b"123456"))
    with pytest.raises(ValueError, match=words):
        file.add(message)
    assert not file.received
    assert file.add(part(2, 0, b"ok")) == b"ok"
