"""The AISC specifications of 2022 and 1999."""
