"""Configs, seeded repetitions, workers, the HDF5 store and statistics."""
