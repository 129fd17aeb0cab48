import json
import re
import subprocess
import sys

import pandas as pd
import pytest
from scipy import stats

import lifefit
from lifefit import _jvm, _options
from lifefit._bridge import call

TIMES = pd.DataFrame({"time": [5.0, 12, 30, 44]})


def test_describe_gives_scipys_properties():
    description = lifefit.describe("gamma(shape=2.5, rate=0.1)", at=[10, 40])
    life = stats.gamma(2.5, scale=10)
    assert description.properties["variance"] == pytest.approx(life.var())
    assert description.points.cdf.tolist() == pytest.approx(life.cdf([10, 40]))
    assert "skewness" in str(description)


def test_generate_draws_from_the_model():
    sample = lifefit.generate("weibull(shape=2, scale=10)", 2000, seed=5)
    assert stats.kstest(sample.time, stats.weibull_min(2, scale=10).cdf).pvalue > 0.01
    assert sample.event.all()


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"b_life": 120}, "`b_life` is a percentage"),
        ({"b_lif": 10}, "There is no option `b_lif`. Did you mean `b_life`?"),
        ({"pool": True}, "needs `by`"),
        ({"level": "high"}, "`level`"),
        ({"models": "weibul"}, "Did you mean 'weibull'"),
        ({"models": []}, "`models` is empty"),
        ({"time": "--by"}, "the data frame has no column '--by'"),
        ({"out": 3}, "`out` is a path"),
    ],
)
def test_bad_input_is_a_value_error_in_pythons_terms(options, message):
    with pytest.raises(ValueError, match=re.escape(message)):
        lifefit.fit(TIMES, **options)


def test_other_refusals():
    with pytest.raises(ValueError, match="not a list"):
        lifefit.fit([1, 2, 3])
    with pytest.raises(ValueError, match="is empty"):
        lifefit.fit(TIMES.iloc[:0])
    with pytest.raises(ValueError, match="`rows` must be"):
        lifefit.generate("exponential(rate=1)", 0)
    with pytest.raises(ValueError, match="replicats"):
        lifefit.simulate({"replicats": 3})


def test_a_path_follows_the_working_directory(tmp_path, monkeypatch):
    lifefit.fit(TIMES, models="exponential")
    monkeypatch.chdir(tmp_path)
    TIMES.to_csv("lives.csv", index=False)
    result = lifefit.fit("lives.csv", models="exponential", out="saved")
    assert result.best.parameters.estimate.item() == pytest.approx(4 / 91)
    assert json.loads((tmp_path / "saved" / "fit.json").read_text()) == result.json


@pytest.mark.parametrize(("command", "typed"), [("fit", _options.FitOptions), ("predict", _options.PredictOptions)])
def test_the_typed_keywords_are_the_commands_flags(command, typed):
    usage = call("command", {"command": command, "argument": "any", "options": {"help": True}})["out"]
    flags = set(re.findall(r"^ +(?:-\w, )?--([a-z-]+)", usage, re.MULTILINE))
    keywords = {name for key in typed.__annotations__ for name in _options.flags({key: 1})}
    assert keywords == flags - {"help", "verbose", "json", "master", "conf", "horizon"}


def test_a_small_frame_needs_no_spark_session():
    script = (
        "import lifefit, pandas, pyspark;"
        "result = lifefit.fit(pandas.DataFrame({'time': [1, 2, 4.]}), models='exponential');"
        "assert pyspark.SparkContext._gateway is None and not result.json['engine']['spark']"
    )
    subprocess.run([sys.executable, "-c", script], check=True, timeout=120)


def test_a_missing_or_old_java_is_said_plainly(tmp_path, monkeypatch):
    monkeypatch.setenv("JAVA_HOME", str(tmp_path))
    with pytest.raises(lifefit.JavaNotFoundError, match="There is no java in JAVA_HOME"):
        _jvm.OwnJvm().call("open")
    java = tmp_path / "bin" / "java"
    java.parent.mkdir()
    java.write_text("#!/bin/sh\necho 'openjdk version \"1.8.0_292\"' >&2\n")
    java.chmod(0o755)
    with pytest.raises(lifefit.JavaNotFoundError, match=r"is Java 8\. lifefit needs Java 17"):
        _jvm.OwnJvm().call("open")
