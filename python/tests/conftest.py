from pathlib import Path

import matplotlib
import numpy as np
import pandas as pd
import pytest
from pyspark.sql import SparkSession

import lifefit

matplotlib.use("Agg")


@pytest.fixture(scope="session")
def project():
    return Path(__file__).parents[2]


@pytest.fixture(scope="session")
def spark(tmp_path_factory):
    session = (
        SparkSession.builder.master("local[2]")
        .config("spark.jars", lifefit.jar())
        .config("spark.ui.enabled", "false")
        .config("spark.driver.host", "127.0.0.1")
        .config("spark.driver.bindAddress", "127.0.0.1")
        .config("spark.sql.shuffle.partitions", "2")
        .config("spark.sql.warehouse.dir", str(tmp_path_factory.mktemp("warehouse")))
        .getOrCreate()
    )
    yield session
    session.stop()


@pytest.fixture
def fleet():
    """Weibull lives of shape 1.8, which a site and a load act on, censored at random."""
    random = np.random.default_rng(7)
    site = random.choice(["coast", "inland", "hill"], 400)
    load = random.uniform(0, 2, 400)
    life = 500 * np.exp(0.4 * (site == "inland") - 0.3 * load) * random.weibull(1.8, 400)
    watched = random.uniform(100, 900, 400)
    return pd.DataFrame({"time": np.minimum(life, watched), "event": life <= watched, "site": site, "load": load})
