"""What only the file of a truss has, and what it may not."""
