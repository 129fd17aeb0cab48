"""Calls lifefit's jar, in a Spark session's JVM or in one of its own."""

import json
from collections.abc import Callable
from typing import Any

from pyspark.sql import SparkSession

from lifefit._jvm import OwnJvm
from lifefit._messages import reworded

Json = dict[str, Any]

_OWN = OwnJvm()


def java_class(spark: SparkSession, name: str) -> Any:
    """One of lifefit's classes, in the session's JVM."""
    jvm = getattr(spark, "_jvm", None) if hasattr(spark, "_jsparkSession") else None
    if jvm is None:
        raise ValueError("lifefit needs a classic Spark session, and cannot use Spark Connect.")
    found = getattr(jvm, f"org.lifefit.jobs.{name}")
    if type(found).__name__ != "JavaClass":
        raise ValueError(
            "This Spark session does not have lifefit's jar. In a new Python process, start it with"
            ' SparkSession.builder.config("spark.jars", lifefit.jar()).'
        )
    return found


def _encoded(request: Json) -> str:
    """With a version, since a session may have the jar of another release."""
    return json.dumps({"formatVersion": 1} | request)


def call(
    method: str,
    request: Json,
    spark: SparkSession | None = None,
    frames: tuple[object, ...] = (),
    reword: Callable[[str], str] = reworded,
) -> Json:
    """Sends a request and returns the reply. The frames are the data and the returns, where Spark has them."""
    text = _encoded(request)
    if spark is None:
        reply = _OWN.call(method, text, None, *frames)
    else:
        reply = getattr(java_class(spark, "python.Bridge"), method)(text, spark._jsparkSession, *frames)
    document: Json = json.loads(reply)
    if "refusal" in document:
        raise ValueError(reword(document["refusal"]))
    return document


def evaluate(request: Json, arguments: bytes) -> bytes:
    """A function of a fitted life, at little-endian doubles."""
    reply = _OWN.call("evaluate", _encoded(request), arguments)
    if isinstance(reply, str):
        raise ValueError(reworded(reply))
    return bytes(reply)
