"""The container's health check. It needs only the standard library, so it starts quickly."""

import http.client
import os
import ssl
import sys

# Kubernetes sets RENEWCAP_PORT to tcp://… for a service of that name.
port = next(int(text) for text in (os.getenv("RENEWCAP_PORT", ""), os.getenv("PORT", ""), "8050") if text.isdigit())
host = {"": "127.0.0.1", "0.0.0.0": "127.0.0.1", "::": "::1"}.get(host := os.getenv("RENEWCAP_HOST", ""), host)
if "--certfile" in os.getenv("GUNICORN_CMD_ARGS", ""):
    # The certificate is for the server's public name, and nothing secret is sent.
    context = ssl.create_default_context()
    context.check_hostname, context.verify_mode = False, ssl.CERT_NONE
    connection = http.client.HTTPSConnection(host, port, timeout=4, context=context)
else:
    connection = http.client.HTTPConnection(host, port, timeout=4)
connection.request("GET", "/healthz")
sys.exit(connection.getresponse().status != 200)
