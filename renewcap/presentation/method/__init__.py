"""The Method tab: each model in words, and what it leaves out."""
