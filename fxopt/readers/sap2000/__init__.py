"""SAP2000's models as text: to a frame file, and back.

Lengths and forces stay in the model's units. Vectors are in the frame's axes from the start.
"""
