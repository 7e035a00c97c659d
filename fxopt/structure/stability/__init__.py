"""What holds what, by kinematics alone: mechanisms, restraint in bending, and bracing."""
