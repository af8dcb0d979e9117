import pytest

from explorer.page.views import upload


def send(widget, size):
    for chunk in 1, 2, 3:
        data = b"1" * size
        widget._process_chunk(
            {"name": "f", "chunk": chunk, "total_chunks": 3, "mime_type": "", "data": data}
        )


def test_the_server_drops_an_upload_as_soon_as_it_is_too_large(monkeypatch):
    monkeypatch.setattr(upload, "MAX_UPLOAD", 10)
    received = []
    widget = upload.Upload(lambda data, name: received.append(data))
    send(widget, 6)
    assert not widget._file_buffer
    with pytest.raises(ValueError, match="An upload may be at most"):
        widget._flush_buffer()
    send(widget, 2)
    widget._flush_buffer()
    assert received == [b"111111"]
