"""Types of static files, and compression: those once and for all, other replies quickly each time."""

import gzip
import re
import threading
import zlib
from functools import lru_cache

import brotli
from flask import Response, request

ENCODINGS = ("br", "gzip")
_TEXT = re.compile(r"text/|application/(json|javascript)|image/svg")
_STATIC = re.compile(r"/(assets|vendor|_dash-component-suites)/")
_TYPES = {"js": "text/javascript", "mjs": "text/javascript", "css": "text/css", "svg": "image/svg+xml"}
_ONE_PACKET = 1400
_one_at_a_time = threading.Lock()


@lru_cache(maxsize=256)
def _compressed_once(content: bytes, encoding: str) -> bytes:
    return brotli.compress(content, quality=5) if encoding == "br" else gzip.compress(content, 6, mtime=0)


def is_static() -> bool:
    return bool(request.url_rule and _STATIC.search(request.url_rule.rule))


def with_own_type(response: Response) -> Response:
    """Python asks the system for a file's type, and Windows often calls a script plain text, which no browser runs."""
    if response.status_code == 200 and (kind := _TYPES.get(request.path.rpartition(".")[2])):
        response.mimetype = kind
    return response


def compress(response: Response) -> Response:
    """Browsers offer Brotli only over HTTPS and on localhost, so an intranet often gets gzip."""
    if response.status_code != 200 or not _TEXT.match(response.mimetype or ""):
        return response
    response.vary.add("Accept-Encoding")
    encoding = request.accept_encodings.best_match(ENCODINGS)
    if not encoding or (response.content_length or 0) < _ONE_PACKET:
        return response
    response.direct_passthrough = False
    content = response.get_data()
    if is_static():
        with _one_at_a_time:  # a room that opens the page together must not compress it fifty times
            response.set_data(_compressed_once(content, encoding))
    else:
        response.set_data(brotli.compress(content, quality=1) if encoding == "br" else zlib.compress(content, 1, 31))
    response.content_encoding = encoding
    if tag := response.get_etag()[0]:
        response.set_etag(tag, weak=True)
    return response
