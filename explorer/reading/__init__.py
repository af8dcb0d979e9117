"""From a file's bytes to a scene: detect the format, find the header, choose the columns."""
