"""Starting, limiting, listening to and killing other processes, and watching files."""
