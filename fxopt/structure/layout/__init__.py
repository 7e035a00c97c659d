"""What geometry makes of the members: runs, columns and beams, girders, spans and storeys."""
