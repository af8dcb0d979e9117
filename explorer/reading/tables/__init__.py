"""Finding the table of points in delimited text or in a worksheet.

For text, `separators` detects the delimiter and `split_rows` splits the lines into cells. `layout`
then finds the header and the start of the data, and `read_table` builds the sheet.
"""
