"""Results as people see them: figures as plain dicts, sentences and documents. Nothing here needs Dash or Plotly."""
