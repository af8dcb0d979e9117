"""The parsers. Each turns a file's bytes or text into a `Sheet`."""
