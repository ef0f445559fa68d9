"""The risk studies in charts, in words, and as parts of the workbook and the briefing."""
