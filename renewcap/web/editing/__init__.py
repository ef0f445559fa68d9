"""What a user's edits do to their scenario. It knows the models' rules, and nothing of Dash."""
