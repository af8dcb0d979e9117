"""What the stories share: words, questions, diagrams and lemmas. None of it counts as work."""
