"""A Spark cluster of separate processes on loopback, from the Maven artifacts."""

import json
import os
import signal
import subprocess
import time
from collections import Counter
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

from .timing import Failure

VERSION = "3.5.10"
LOOPBACK = "127.0.0.1"
EXECUTOR_MEGABYTES = 1536
# Spark's own distribution has these two; Maven alone would pick older ones.
ARTIFACTS = (
    ("com.fasterxml.jackson.core", "jackson-core", "2.15.2"),
    ("org.slf4j", "slf4j-api", "2.0.7"),
    ("org.apache.spark", "spark-core_2.12", VERSION),
)
COPY = "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy-dependencies"
OPENED = ("java.lang", "java.lang.invoke", "java.nio", "java.util", "sun.nio.ch")


@dataclass
class Account:
    """What Spark's event log says of a job."""

    seconds: float
    task_milliseconds: Counter[str] = field(default_factory=Counter)  # by step
    shuffled: int = 0  # bytes
    lost_tasks: int = 0


def home(work: Path) -> Path:
    """Returns a folder that serves as SPARK_HOME, and fills it on first use."""
    folder = work / f"spark-{VERSION}"
    if not (folder / "RELEASE").exists():
        folder.mkdir(parents=True, exist_ok=True)
        needs = "".join(
            f"<dependency><groupId>{group}</groupId><artifactId>{name}</artifactId>"
            f"<version>{version}</version></dependency>"
            for group, name, version in ARTIFACTS
        )
        (folder / "pom.xml").write_text(
            "<project><modelVersion>4.0.0</modelVersion><groupId>local</groupId>"
            "<artifactId>spark-home</artifactId><version>1</version>"
            f"<dependencies>{needs}</dependencies></project>"
        )
        copy = ["mvn", "--batch-mode", "--quiet", COPY, "-DoutputDirectory=jars"]
        subprocess.run(copy, cwd=folder, check=True, stdout=subprocess.DEVNULL)
        (folder / "RELEASE").write_text(f"Spark {VERSION}\n")
    return folder


def submit(
    spark: Path,
    executors: int,
    job: Sequence[str],
    folder: Path,
    kill_when: Callable[[], bool] = lambda: False,
) -> Account:
    """Runs a jar with its arguments, and kills one executor once a test holds."""
    events = folder / "events"
    events.mkdir(parents=True)
    java_home = os.environ.get("JAVA_HOME")
    command = [f"{java_home}/bin/java" if java_home else "java", "-Xmx2g"]
    command += [f"--add-opens=java.base/{name}=ALL-UNNAMED" for name in OPENED]
    command += ["-cp", f"{spark}/jars/*", "org.apache.spark.deploy.SparkSubmit"]
    command += ["--master", f"local-cluster[{executors},1,{EXECUTOR_MEGABYTES}]"]
    for setting in (
        f"executor.memory={EXECUTOR_MEGABYTES}m",
        "executor.cores=1",
        "executor.extraJavaOptions=-XX:+UseSerialGC",  # as Java does on one core
        f"driver.host={LOOPBACK}",
        f"driver.bindAddress={LOOPBACK}",
        "ui.enabled=false",
        "eventLog.enabled=true",
        f"eventLog.dir={events.as_uri()}",
        f"local.dir={folder}",
    ):
        command += ["--conf", f"spark.{setting}"]
    environment = os.environ | {
        "SPARK_HOME": str(spark),
        "SPARK_SCALA_VERSION": "2.12",
        "SPARK_LOCAL_IP": LOOPBACK,
        "SPARK_LOCAL_HOSTNAME": LOOPBACK,
    }
    log, start = folder / "messages.log", time.perf_counter()
    with open(log, "wb") as messages:
        driver = subprocess.Popen(
            [*command, *job],
            stdin=subprocess.DEVNULL,
            stdout=messages,
            stderr=messages,
            cwd=folder,
            env=environment,
            start_new_session=True,
        )
    try:
        while driver.poll() is None and not kill_when():
            time.sleep(0.1)
        if driver.poll() is None:
            os.kill(executors_of(driver.pid)[0], signal.SIGKILL)
        if driver.wait():
            raise Failure(f"The job ended with {driver.returncode}; see {log}.")
    finally:
        with suppress(ProcessLookupError):
            os.killpg(driver.pid, signal.SIGKILL)
    return read(next(events.glob("app-*")), time.perf_counter() - start)


def executors_of(driver: int) -> list[int]:
    """Returns the executors among a driver's own children."""
    listing = ["ps", "-ww", "-o", "pid=,args=", "--ppid", str(driver)]
    children = subprocess.check_output(listing, text=True).splitlines()
    return [int(line.split()[0]) for line in children if "ExecutorBackend" in line]


def read(log: Path, seconds: float) -> Account:
    account, steps = Account(seconds), {}
    for line in log.read_text().splitlines():
        event = json.loads(line)
        if event["Event"] == "SparkListenerStageSubmitted":
            step = event["Properties"]["spark.job.description"].split()[0]
            steps[event["Stage Info"]["Stage ID"]] = step
        elif event["Event"] == "SparkListenerTaskEnd":
            task = event["Task Info"]
            account.task_milliseconds[steps[event["Stage ID"]]] += (
                task["Finish Time"] - task["Launch Time"]
            )
            if event["Task End Reason"]["Reason"] == "Success":
                written = event["Task Metrics"]["Shuffle Write Metrics"]
                account.shuffled += written["Shuffle Bytes Written"]
            else:
                account.lost_tasks += 1
    return account
