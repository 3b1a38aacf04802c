#!/usr/bin/env python3
"""Joint symbolic dynamics in exact arithmetic, written straight from Caminal et al. 2010.

    jsd_oracle.py RR.csv TTOT.csv    each a header, then rows of end_ms,interval_ms; prints JSON
"""
import bisect
import csv
import json
import sys
from fractions import Fraction


def resample(series, grid):
    """Linear interpolation of (end time, interval) pairs, with no rounding."""
    times = [t for t, _ in series]
    for t in grid:
        i = min(bisect.bisect_right(times, t), len(times) - 1)
        (t0, x0), (t1, x1) = series[i - 1], series[i]
        yield x0 + Fraction((x1 - x0) * (t - t0), t1 - t0)


def words(values, overlap):
    """Three-symbol words as numbers 0..7, the earliest symbol in the highest bit."""
    rises = [int(b > a) for a, b in zip(values, values[1:])]
    return [4 * rises[i] + 2 * rises[i + 1] + rises[i + 2] for i in range(0, len(rises) - 2, 3 - overlap)]


def counts(rr, ttot, step_ms=1000, overlap=2):
    """counts[cardiac word][respiratory word] on the grid of whole steps that both series cover."""
    first = -(-max(rr[0][0], ttot[0][0]) // step_ms) * step_ms
    grid = range(first, min(rr[-1][0], ttot[-1][0]) + 1, step_ms)
    matrix = [[0] * 8 for _ in range(8)]
    for c, r in zip(words(list(resample(rr, grid)), overlap), words(list(resample(ttot, grid)), overlap)):
        matrix[c][r] += 1
    return matrix


def read(path):
    with open(path, newline="") as file:
        return [(int(t), int(x)) for t, x in list(csv.reader(file))[1:]]


if __name__ == "__main__":
    print(json.dumps({"counts": counts(read(sys.argv[1]), read(sys.argv[2]))}))
