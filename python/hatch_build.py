"""Puts lifefit's jar and its JVM flags into the package, building the jar with Maven."""

import os
import shutil
import subprocess
from pathlib import Path
from typing import Any

from hatchling.builders.config import BuilderConfig
from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class JarHook(BuildHookInterface[BuilderConfig]):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        package = Path(self.root, "src", "lifefit")
        if (package / "lifefit.jar").exists():  # A source distribution has them already.
            return
        project = Path(self.root).parent
        jar = Path(os.environ["LIFEFIT_JAR"]) if "LIFEFIT_JAR" in os.environ else build(project)
        folder = "src/lifefit" if self.target_name == "sdist" else "lifefit"
        build_data["force_include"][str(jar)] = f"{folder}/lifefit.jar"
        build_data["force_include"][str(project / "conf" / "jvm.options")] = f"{folder}/jvm.options"


def build(project: Path) -> Path:
    maven = shutil.which("mvn")
    if maven is None:
        raise RuntimeError("Building lifefit needs Maven (mvn) and a JDK, 17 or later. A built wheel needs only Java.")
    subprocess.run(
        [maven, "-B", "-q", "-Dquick", "-Dmaven.test.skip", "-pl", "core,jobs", "package"], cwd=project, check=True
    )
    return project / "jobs" / "target" / "lifefit.jar"
