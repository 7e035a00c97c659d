"""One element's stiffness, loads and forces, in a plane frame or a space frame."""
