"""Puts lifefit's messages into Python's terms."""

import re
import warnings
from collections.abc import Iterable

_MOST_WARNINGS = 10

# The user's own text stands in single quotes, and is left as it is.
_FLAG_OR_QUOTED = re.compile(r"(?<![\w'])'[^'\n]*'(?!\w)|(?<![\w-])--([a-z]+(?:-[a-z]+)*)")


class LifefitWarning(UserWarning):
    """A reason to doubt an answer."""


def reworded(message: str) -> str:
    """With arguments such as `b_life` where the command has flags such as --b-life."""
    return _FLAG_OR_QUOTED.sub(lambda found: f"`{found[1].replace('-', '_')}`" if found[1] else found[0], message)


def warn(messages: Iterable[str]) -> None:
    """For a public function to call, so that each warning points at its caller."""
    distinct = list(dict.fromkeys(messages))
    if len(distinct) > _MOST_WARNINGS:
        distinct[_MOST_WARNINGS:] = [f"{len(distinct) - _MOST_WARNINGS} more are in the result's `warnings`."]
    for message in distinct:
        warnings.warn(message, LifefitWarning, stacklevel=3)
