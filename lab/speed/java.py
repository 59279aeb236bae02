"""Builds and starts the Java side."""

import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path

from lab.files import ROOT

TARGET = ROOT / "lab/speed/jvm/target"
JAVA = str(Path(os.environ["JAVA_HOME"], "bin", "java")) if os.getenv("JAVA_HOME") else "java"
# As the launcher of local mode sets them.
LOCAL_MODE = ("-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1")


def build() -> None:
    print("Building.", file=sys.stderr)
    flags = "-B -q -Pbenchmarks -Dmaven.test.skip=true -DskipServiceApps -pl lab/speed/jvm,cli -am"
    subprocess.run(
        ["sh", "mvnw", *flags.split(), "package"], cwd=ROOT, stdout=sys.stderr, check=True
    )


def command(main: str, *arguments: str, flags: tuple[str, ...] = ()) -> list[str]:
    libraries = (TARGET / "classpath.txt").read_text(encoding="utf-8").strip()
    classpath = f"{TARGET / 'classes'}{os.pathsep}{libraries}"
    return [JAVA, *flags, "-cp", classpath, main, *arguments]


def jmh(benchmark: str, flags: tuple[str, ...] = (), **parameters: object) -> float:
    """The median time of a call, in seconds."""
    with tempfile.TemporaryDirectory() as folder:
        result = Path(folder, "result.json")
        options = ["-foe", "true", "-tu", "s", "-rf", "json", "-rff", str(result)]
        for name, value in parameters.items():
            options += ["-p", f"{name}={value}"]
        run = subprocess.run(
            command("org.openjdk.jmh.Main", benchmark, *options, flags=flags),
            capture_output=True,
            text=True,
        )
        if run.returncode:
            sys.exit(run.stdout + run.stderr)
        metric = json.loads(result.read_bytes())[0]["primaryMetric"]
        return float(metric["scorePercentiles"]["50.0"])
