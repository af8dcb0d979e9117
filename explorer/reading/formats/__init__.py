"""The parsers, one module for each format. Each turns a file's bytes or text into a `Sheet`.

`code_parser`, `counted_rows`, `nested_data`, `xlsx_limits` and `xml_parser` are helpers for the
parsers. `unsupported` recognises the formats that cannot be read.
"""
