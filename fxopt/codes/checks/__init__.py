"""What is checked under any code, and over which lengths: members, bars and the whole frame."""
