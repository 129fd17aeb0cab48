"""Prints the least seconds that SurPyval takes to fit a Weibull, and its log-likelihood. Reading is not timed."""

import sys
import timeit

import numpy as np
from surpyval import Parametric, Weibull


def main(path: str, tries: int) -> None:
    times, events = np.loadtxt(path, delimiter=",", skiprows=1, unpack=True)
    censored = (events == 0).astype(int)
    fits: list[Parametric] = []
    seconds = timeit.repeat(lambda: fits.append(Weibull.fit(times, censored)), number=1, repeat=tries)
    print(min(seconds), -fits[-1].neg_ll())


if __name__ == "__main__":
    main(sys.argv[1], int(sys.argv[2]))
