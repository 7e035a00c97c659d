"""How a frame can move without straining a member, whatever its sections."""
