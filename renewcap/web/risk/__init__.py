"""The server's side of the Risk tab: studies that the browser asks for block by block."""
