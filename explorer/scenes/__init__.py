"""The points that are being worked on, and their own file format."""
