"""From a file's bytes to a scene: tell the format, parse it whole, choose the columns."""
