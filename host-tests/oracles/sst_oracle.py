#!/usr/bin/env python3
"""Float64 synchrosqueezing and WIN, written straight from Appendix B of Wu et al. 2014.

An independent check on the product, slow and plain on purpose. Needs NumPy.

    sst_oracle.py FLOW.csv [--curves]    a header, then rows of time_s,flow_lpm; prints JSON

A sample that is nan is left out, with one breath on either side.
"""
import json
import sys
from dataclasses import dataclass

import numpy as np


@dataclass(frozen=True)
class Settings:
    delta: float = 0.3          # the bump wavelet's spectrum lives on [1 - delta, 1 + delta]
    voices: int = 32
    low_hz: float = 0.0625      # the ridge is sought between these two
    high_hz: float = 1.0
    bin_hz: float = 1 / 256
    column_s: float = 1.0
    penalty: float = 0.02       # per squared bin step between columns
    floor: float = 0.01         # added to |S| before the log, as a share of the mean column sum
    edge_s: float = 10.0        # left out of WIN at each end


def bump(xi, delta):
    u = (xi - 1) / delta
    inside = np.abs(u) < 1
    out = np.zeros_like(xi)
    out[inside] = np.exp(1 + 1 / (u[inside] ** 2 - 1))
    return out


def squeeze(signal, rate, s):
    """Return S[column, bin], scaled so that the bins around a tone sum to its amplitude."""
    n = len(signal)
    padded = np.pad(signal - signal.mean(), n - 1, mode="reflect")
    spectrum = np.fft.fft(padded, 1 << len(padded).bit_length())
    hz = np.fft.fftfreq(len(spectrum), 1 / rate)
    at = n - 1 + np.round(np.arange(0, n / rate, s.column_s) * rate).astype(int)

    xi = np.linspace(1 - s.delta, 1 + s.delta, 4001)
    gain = 2 * np.log(2) / s.voices / np.sum(bump(xi, s.delta) / xi * (xi[1] - xi[0]))
    bins = int(np.ceil(s.high_hz * (1 + s.delta) / s.bin_hz)) + 1
    squeezed = np.zeros((len(at), bins), complex)
    first = int(np.floor(s.voices * np.log2(s.low_hz / (1 + s.delta))))
    last = int(np.ceil(s.voices * np.log2(s.high_hz * (1 + s.delta) / (1 - s.delta))))
    for j in range(first, last + 1):
        band = spectrum * bump(hz / 2 ** (j / s.voices), s.delta)
        w = np.fft.ifft(band)[at]
        dw = np.fft.ifft(band * hz)[at]
        strong = np.abs(w) > 1e-3
        k = np.round((dw[strong] / w[strong]).real / s.bin_hz).astype(int)
        ok = (k >= 1) & (k < bins)
        np.add.at(squeezed, (np.flatnonzero(strong)[ok], k[ok]), gain * w[strong][ok])
    return squeezed


def ridge(squeezed, s):
    """The path of bins that maximises equation 14, by dynamic programming."""
    k = np.arange(round(s.low_hz / s.bin_hz), round(s.high_hz / s.bin_hz) + 1)
    size = np.abs(squeezed[:, k])
    reward = np.log(size + s.floor * size.sum(axis=1).mean() + 1e-300)
    step = s.penalty * (k[:, None] - k[None, :]) ** 2
    best, back = reward[0], []
    for column in reward[1:]:
        options = best[None, :] - step
        back.append(options.argmax(axis=1))
        best = options.max(axis=1) + column
    path = [best.argmax()]
    for pointers in reversed(back):
        path.append(pointers[path[-1]])
    return k[path[::-1]]


def interval(ratio, block):
    """90% limits of the variance: a jackknife of its logarithm over the blocks."""
    logs = np.log([ratio[block != b].var(ddof=1) for b in np.unique(block)])
    spread = 1.895 * np.sqrt((len(logs) - 1) * logs.var())
    return ratio.var(ddof=1) * np.exp([-spread, spread])


def analyse(signal, rate, s=Settings()):
    signal = np.asarray(signal, float)
    lost = np.isnan(signal)
    squeezed = squeeze(np.where(lost, np.nanmean(signal), signal), rate, s)
    path = ridge(squeezed, s)
    reach = np.floor(s.delta * path).astype(int)
    mode = np.array([row[c - r:c + r + 1].sum() for row, c, r in zip(squeezed, path, reach)])
    sstif, sstam = path * s.bin_hz, np.abs(mode)

    time = np.arange(len(path)) * s.column_s
    kept = (time >= s.edge_s) & (time < len(path) * s.column_s - s.edge_s)
    if lost.any():
        kept &= np.abs(time[:, None] - np.flatnonzero(lost) / rate).min(axis=1) > 1 / np.median(sstif)
    ratio = (sstam / sstif)[kept]
    low, high = interval(ratio, (time[kept] - s.edge_s) // 20)
    return {
        "win": float(ratio.var(ddof=1)),
        "winLow": float(low),
        "winHigh": float(high),
        "winRobust": float((1.4826 * np.median(np.abs(ratio - np.median(ratio)))) ** 2),
        "winCv": float(ratio.std(ddof=1) / ratio.mean()),
        "usedS": float(kept.sum() * s.column_s),
        "meanSstifHz": float(sstif[kept].mean()),
        "meanSstamLpm": float(sstam[kept].mean()),
        "sstif": sstif.tolist(),
        "sstam": sstam.tolist(),
    }


if __name__ == "__main__":
    table = np.loadtxt(sys.argv[1], delimiter=",", skiprows=1)
    result = analyse(table[:, 1], (len(table) - 1) / (table[-1, 0] - table[0, 0]))
    if "--curves" not in sys.argv:
        del result["sstif"], result["sstam"]
    print(json.dumps(result))
