"""The server: the HTTP API, the guards and limits, static files, and the routes of release 1."""
