"""Computes a few outputs of an edited plan on the datasets of a snapshot, and publishes nothing."""
