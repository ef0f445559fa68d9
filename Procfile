web: gunicorn --config renewcap/web/gunicorn_config.py --bind ${RENEWCAP_HOST:-0.0.0.0}:$PORT app:server
