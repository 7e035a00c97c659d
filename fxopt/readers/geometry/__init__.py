"""A frame file's nodes and members, whether it lists them or gives a grid."""
