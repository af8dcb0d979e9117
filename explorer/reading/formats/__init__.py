"""One file for each format. Each turns its bytes or text into a `Sheet` of named columns."""
