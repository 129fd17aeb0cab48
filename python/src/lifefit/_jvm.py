"""Finds Java, and starts the JVM that serves calls which have no Spark session."""

import os
import re
import shlex
import shutil
import subprocess
import sys
import threading
from pathlib import Path
from typing import IO, Any

import pyspark
from py4j.java_gateway import GatewayParameters, JavaGateway

OLDEST_JAVA = 17
_HERE = Path(__file__).parent


class JavaNotFoundError(RuntimeError):
    """There is no Java, or it is too old."""


def jar() -> str:
    """The path of lifefit's jar, for a Spark session's ``spark.jars``."""
    return str(_HERE / "lifefit.jar")


def find_java() -> str:
    home = os.environ.get("JAVA_HOME")
    java = shutil.which("java", path=os.path.join(home, "bin") if home else None)
    advice = f"lifefit needs Java {OLDEST_JAVA} or later. Install it, and put it on the PATH or name it in JAVA_HOME."
    if java is None:
        where = f"in JAVA_HOME, which is {home}" if home else "on the PATH"
        raise JavaNotFoundError(f"There is no java {where}. {advice}")
    said = subprocess.run([java, "-version"], capture_output=True, text=True, check=False).stderr
    version = re.search(r'version "(?:1\.)?(\d+)', said)
    if version is None:
        raise JavaNotFoundError(f"{java} does not run: {said.strip()} {advice}")
    if int(version[1]) < OLDEST_JAVA:
        raise JavaNotFoundError(f"{java} is Java {version[1]}. {advice}")
    return java


class OwnJvm:
    """One JVM, on loopback, that is started at first use and ends with Python. Calls take turns."""

    def __init__(self) -> None:
        self._lock = threading.RLock()
        self._process: subprocess.Popen[str] | None = None
        self._bridge: Any = None
        self._owner = 0

    def call(self, method: str, *arguments: object) -> Any:
        with self._lock:
            if self._process is None or self._owner != os.getpid() or self._process.poll() is not None:
                self._start()
            try:
                return getattr(self._bridge, method)(*arguments)
            except KeyboardInterrupt:
                self._stop()  # Otherwise the work would go on, unseen.
                raise

    def _stop(self) -> None:
        if self._process is not None:
            self._process.terminate()
            self._process.wait()

    def _start(self) -> None:
        home = Path(os.environ.get("SPARK_HOME") or Path(pyspark.__file__).parent)
        classes = [jar(), str(home / "jars" / "*"), *filter(None, [os.environ.get("LIFEFIT_CLASSPATH")])]
        command = [
            find_java(),
            f"@{_HERE / 'jvm.options'}",
            "-XX:MaxRAMPercentage=50",
            "-Dlog4j2.configurationFile=org/lifefit/conf/log4j2.properties",
            "-Dlifefit.log=off",
            *shlex.split(os.environ.get("LIFEFIT_JAVA_OPTS", "")),
            *["-cp", os.pathsep.join(classes), "py4j.GatewayServer", "--die-on-broken-pipe", "--enable-auth", "0"],
        ]
        pipe = subprocess.PIPE
        # In a session of its own, so that an interrupt at a prompt does not end it.
        process = subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=pipe, text=True, start_new_session=True)
        assert process.stdout is not None and process.stderr is not None
        port, token = process.stdout.readline().strip(), process.stdout.readline().strip()
        if not (port.isdigit() and token):
            raise RuntimeError(f"Java could not start lifefit: {port} {token} {process.communicate()[1]}")
        for stream in (process.stdout, process.stderr):
            threading.Thread(target=_relay, args=(stream,), daemon=True).start()
        gateway = JavaGateway(gateway_parameters=GatewayParameters(port=int(port), auth_token=token))
        self._process, self._owner = process, os.getpid()
        self._bridge = gateway.jvm.org.lifefit.jobs.python.Bridge


def _relay(stream: IO[str]) -> None:
    for line in stream:
        if not line.startswith("WARNING: Using incubator modules"):
            print(line, end="", file=sys.stderr)
