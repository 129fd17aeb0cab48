"""Prints the seconds that lifelines takes to fit effects on life and shape, and its log-likelihood."""

import sys
import time

import pandas as pd
from lifelines import WeibullAFTFitter

rows = pd.read_parquet(sys.argv[1])
start = time.perf_counter()
fit = WeibullAFTFitter().fit(rows, "time", "event", formula=sys.argv[2], ancillary=sys.argv[3])
print(time.perf_counter() - start, fit.log_likelihood_)
