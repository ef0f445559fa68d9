"""The dashboard. gunicorn serves `app:server`; `python app.py` serves it on this machine alone."""

from renewcap.settings import Settings
from renewcap.web import create_app

settings = Settings.from_environment()
app = create_app(settings)
server = app.server

if __name__ == "__main__":
    # Flask's own log of requests would hold their scenarios.
    app.run(settings.host, settings.port, debug=False, dev_tools_silence_routes_logging=True)
