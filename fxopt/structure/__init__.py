"""What a frame is: sections, nodes, members, loads and the grid shorthand."""
