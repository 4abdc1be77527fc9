"""Reads GalaxyPPG: windows from wrist devices, with a chest strap's RMSSD as the truth."""

import csv
import json
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from intervals import LONGEST_INTERVAL_MS, WINDOW_MS, Flags, Floats, Intervals, Window
from scipy.ndimage import median_filter

STRAP_AHEAD_MS = 9 * 3_600_000
STEP_MS = 60_000

# When each interval ended, its length, and whether the device kept it.
Stream = tuple[Floats, Floats, Flags]


def _unlabelled(rr: Floats, after_gap: Flags) -> Intervals:
    none = np.zeros(len(rr), bool)
    return Intervals(rr, after_gap, none, none, none)


def _empatica(path: Path) -> Stream:
    end_ms, rr = np.loadtxt(path, delimiter=",", skiprows=1).T / 1000
    return end_ms, rr, np.ones(len(rr), bool)


def _watch(path: Path) -> Stream:
    with path.open() as text:
        rows = list(csv.DictReader(text))
    batches = [np.array(json.loads(row["ibi"]), float) for row in rows]
    ends = [float(row["timestamp"]) + np.cumsum(rr) for row, rr in zip(rows, batches, strict=True)]
    status = np.concatenate([json.loads(row["ibiStatus"]) for row in rows])
    return np.concatenate(ends), np.concatenate(batches), status == 0


def _truth(rr: Floats) -> float:
    if rr.sum() < 270_000:
        return np.nan
    sound = np.abs(rr / median_filter(rr, 11, mode="mirror") - 1) <= 0.25
    return _unlabelled(rr, np.zeros(len(rr), bool)).rmssd(sound) if sound.mean() >= 0.97 else np.nan


def _windows(person: Path) -> Iterator[Window]:
    began, strap = np.loadtxt(person / "PolarH10/IBI.csv", delimiter=",", skiprows=1).T
    strap_end = began + strap - STRAP_AHEAD_MS
    streams = [_empatica(person / "E4/IBI.csv"), *map(_watch, person.glob("GalaxyWatch/HR.csv"))]
    for end_ms, rr, kept in streams:
        beats = _unlabelled(rr, np.diff(end_ms, prepend=0) > 1.5 * rr)
        for start in np.arange(strap_end[0] // STEP_MS + 1, strap_end[-1] // STEP_MS) * STEP_MS:
            truth = _truth(strap[(strap_end >= start) & (strap_end < start + WINDOW_MS)])
            inside = (end_ms >= start) & (end_ms < start + WINDOW_MS)
            if not np.isnan(truth):
                seen = beats.keep(inside & kept & (rr <= LONGEST_INTERVAL_MS))
                yield Window(seen, WINDOW_MS, True, truth, True, 1, 0)


def read(data: Path) -> dict[str, list[Window]]:
    """Returns each person's windows that have a truth, one a minute from each device."""
    people = sorted(data.glob("wearables/galaxyppg/P*"))
    return {person.name: list(_windows(person)) for person in people}
