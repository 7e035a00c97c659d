"""Frame files and the grid, to a Frame."""
