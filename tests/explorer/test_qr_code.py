from explorer.player.qr_code import MAX_BYTES, qr_rows


def test_the_longest_link_takes_the_largest_code_and_a_longer_one_has_none():
    rows = qr_rows("x" * MAX_BYTES)
    assert (len(rows), {len(row) for row in rows}) == (177, {177})
    assert qr_rows("x" * (MAX_BYTES + 1)) is None
    assert qr_rows("é" * MAX_BYTES) is None
