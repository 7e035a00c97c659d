"""Configs, seeded repetitions, workers and the HDF5 store."""
