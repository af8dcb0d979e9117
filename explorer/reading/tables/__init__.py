"""Finding the table of points in delimited text or in a worksheet.

For text, `separators` detects the delimiter and `split_rows` splits the lines into cells. `layout`
then examines the first rows to find the header and the start of the data. `read_table` builds the
sheet, and uses the remaining modules to skip the rows that are not points.
"""
