"""Prints the least seconds that lifelines takes to fit a Weibull, and its log-likelihood. Reading is not timed."""

import sys
import timeit

import numpy as np
from lifelines import WeibullFitter


def main(path: str, tries: int) -> None:
    times, events = np.loadtxt(path, delimiter=",", skiprows=1, unpack=True)
    fits: list[WeibullFitter] = []
    seconds = timeit.repeat(lambda: fits.append(WeibullFitter().fit(times, events)), number=1, repeat=tries)
    print(min(seconds), fits[-1].log_likelihood_)


if __name__ == "__main__":
    main(sys.argv[1], int(sys.argv[2]))
