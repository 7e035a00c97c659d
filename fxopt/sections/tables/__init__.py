"""A table of sections, as a publisher or a user lays it out, to a Catalogue."""
