"""Reading people's files, and the scene files and links that farpoint writes itself."""
