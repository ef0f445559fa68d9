FROM python:3.11-slim

WORKDIR /tmp/source
COPY requirements.txt .
RUN pip install --no-cache-dir --requirement requirements.txt
COPY . .
RUN pip install --no-cache-dir --no-deps . && rm -r /tmp/source

WORKDIR /
USER 65534:65534
ENV RENEWCAP_HOST=0.0.0.0 PORT=8050
EXPOSE 8050
HEALTHCHECK --interval=30s --timeout=5s --start-period=20s \
    CMD python -c "import http.client, sys; \
c = http.client.HTTPConnection('127.0.0.1', ${RENEWCAP_PORT:-$PORT}, timeout=4); \
c.request('GET', '/healthz'); sys.exit(c.getresponse().status != 200)"
CMD ["renewcap", "serve"]
