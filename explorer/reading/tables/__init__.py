"""Finding the table of points in delimited text or in a worksheet. Start with `read_table`."""
