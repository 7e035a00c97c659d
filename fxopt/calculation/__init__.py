"""One design for the engineer: in the terminal, as a schedule and as a page."""
