"""The options side by side, for the Plan tab and `renewcap plan`: the table, the answer, its notes and its charts."""
