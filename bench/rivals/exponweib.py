"""Prints the seconds that SciPy takes to fit an exponentiated Weibull, and its log-likelihood. Reading is not timed."""

import sys
import time

import numpy as np
from scipy import stats

times, events = np.loadtxt(sys.argv[1], delimiter=",", skiprows=1, unpack=True)
data = stats.CensoredData.right_censored(times, events == 0)
start = time.perf_counter()
fit = stats.exponweib.fit(data, floc=0)
seconds = time.perf_counter() - start
fitted = stats.exponweib(*fit)
print(seconds, fitted.logpdf(times[events == 1]).sum() + fitted.logsf(times[events == 0]).sum())
