"""Numerics that know no policy. Everything is in MW, euros and years."""
