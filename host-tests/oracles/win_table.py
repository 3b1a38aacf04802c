#!/usr/bin/env python3
"""The table that `edge score win` reads: sst_oracle.py on every whole window of Puritan Bennett 840 files.

    win_table.py FILE...    prints CSV

It shares no reader with the product. A file's rows are taken end to end, as 50 a second.
"""
import sys
from pathlib import Path

from sst_oracle import analyse

RATE_HZ = 50
WINDOW_S = 180


def read_flow(path):
    """Flow in L/min. A row ends with flow and pressure; other lines are times, and marks of breaths."""
    flow = []
    for line in Path(path).read_text(errors="replace").splitlines():
        try:
            value, _ = map(float, line.split(",")[-2:])
        except ValueError:
            continue
        flow.append(value)
    return flow


def rows(path):
    flow = read_flow(path)
    if len(flow) < WINDOW_S * RATE_HZ:
        sys.exit(f"{path} has less than {WINDOW_S} s of flow and pressure.")
    for start_s in range(0, len(flow) // RATE_HZ - WINDOW_S + 1, WINDOW_S):
        result = analyse(flow[start_s * RATE_HZ:(start_s + WINDOW_S) * RATE_HZ], RATE_HZ)
        yield (Path(path).stem, start_s, round(result["win"], 3), round(result["winCv"], 5),
               round(60 * result["meanSstifHz"], 3), round(result["meanSstamLpm"], 3))


if __name__ == "__main__":
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    print("record,start_s,win,win_cv,rate_bpm,sstam_lpm")
    for argument in sys.argv[1:]:
        for row in rows(argument):
            print(*row, sep=",")
