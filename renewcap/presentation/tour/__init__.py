"""The guided tour: for each model a few scenarios, each with one point to make."""
