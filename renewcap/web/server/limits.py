"""How large and how deep a request's body may be."""

import re
import time
from contextlib import suppress

from flask import Response, request
from werkzeug.exceptions import BadRequest, RequestEntityTooLarge

from renewcap.language import _

# A route that takes more sets `request.max_content_length` itself.
MAX_BODY_BYTES = 256_000
MAX_DEPTH = 16
_DRAIN_SECONDS = 2

_STRING_OR_BRACKET = re.compile(rb'"(?:[^"\\]++|\\.)*+"?|[\[\]{}]', re.DOTALL)


def json_body() -> bytes:
    """The request's body, once it is known to be within the limits."""
    body = request.get_data()
    # A body sent in chunks has no length to check first, and is cut off at the limit.
    if request.content_length is None and len(body) == request.max_content_length:
        raise RequestEntityTooLarge
    depth = 0
    for token in _STRING_OR_BRACKET.findall(body):
        depth += (token in b"[{") - (token in b"]}")
        if depth > MAX_DEPTH:
            message = _("The request is nested more than {most} levels deep, which no scenario is.")
            raise TooDeep(message.format(most=MAX_DEPTH))
    return body


def then_drain(refusal: Response) -> Response:
    """Once a refusal is sent, go on reading its request for a moment.

    Closing on an unread body resets the connection, and the sender would see that rather than the refusal.
    """
    if request.environ.get("wsgi.input_terminated"):
        stream = request.input_stream

        @refusal.call_on_close
        def drain() -> None:
            deadline = time.monotonic() + _DRAIN_SECONDS
            with suppress(OSError):
                while stream.read(65_536) and time.monotonic() < deadline:
                    pass

    return refusal


class TooDeep(BadRequest):
    """Its description is worded for users, unlike those of Werkzeug's own errors."""
