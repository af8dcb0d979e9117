"""What a visitor has chosen, and the links that save and restore those choices."""
