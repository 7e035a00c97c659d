"""What holds what: mechanisms, restraint in bending and in torsion, and bracing."""
