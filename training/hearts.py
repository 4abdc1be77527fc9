"""Hearts that the cohorts lack: young ones, paced breathing, and early beats laid on both."""

from dataclasses import replace

import numpy as np
from intervals import Floats, Intervals, labelled
from numpy.random import Generator
from scipy.ndimage import convolve1d, minimum_filter1d, uniform_filter1d
from scipy.signal import lfilter


def log_uniform(random: Generator, low: float, high: float) -> float:
    return float(low * (high / low) ** random.random())


def made_up(random: Generator, length_ms: float) -> Intervals:
    """Returns a healthy heart: breathing, a slower wave, drift, and some noise."""
    mean = random.uniform(450, 1400)
    size = int(length_ms / mean)
    seconds = np.arange(size) * mean / 1000
    swing = np.zeros(size)
    unrest = random.choice([0, 0.05, 0.2])
    for low_hz, high_hz in ((0.08, 0.35), (0.04, 0.14)):
        phase = 2 * np.pi * random.uniform(low_hz, high_hz) * seconds
        phase += np.cumsum(random.normal(0, unrest, size)) + random.uniform(0, 7)
        swing += log_uniform(random, 0.002, 0.16 * min(1, mean / 950) ** 2) * np.sin(phase)
    swing += lfilter([1], [1, -0.95], random.normal(0, log_uniform(random, 3e-4, 0.012), size))
    swing += random.normal(0, log_uniform(random, 3e-4, 0.02), size)
    if mean > 700 and random.random() < 0.25:  # An ageing sinus node can be erratic.
        memory = random.uniform(-0.2, 0.6)
        swing += lfilter([1], [1, -memory], random.normal(0, random.uniform(0.015, 0.045), size))
    return labelled(mean * np.exp(swing), np.ones(size, bool), np.zeros(size, bool))


def _conducted_faster(random: Generator, heart: Intervals) -> Intervals:
    """Fast fibrillation is less irregular, as its intervals crowd against the refractory time."""
    shortest = float(np.quantile(heart.rr, 0.03))
    refractory = min(shortest, random.uniform(300, 520))
    depth = log_uniform(random, 0.2, 0.9) * refractory / shortest
    return replace(heart, rr=np.maximum(refractory + depth * (heart.rr - shortest), 200))


def rescaled(random: Generator, heart: Intervals) -> Intervals:
    """Changes the rate, and the depth of a healthy heart's swings, up to those of an athlete."""
    if heart.fibrillation.all() and random.random() < 0.7:
        return _conducted_faster(random, heart)
    rate = log_uniform(random, 0.85, 1.2)
    if heart.normal.mean() < 0.995 or heart.unsure.any():
        return replace(heart, rr=rate * heart.rr)
    logs = np.log(heart.rr)
    trend = uniform_filter1d(logs, 31, mode="mirror")
    swing = logs - trend
    depth = min(log_uniform(random, 0.6, 2.5), max(1, 0.35 / (np.abs(swing).max() + 1e-9)))
    return replace(heart, rr=rate * depth**0.2 * np.exp(trend + depth * swing))


def without_jitter(random: Generator, heart: Intervals) -> Intervals:
    """Damps the fastest variation of normal intervals.

    In Holter records most of it is the recorder's own error. Left in, it would teach the network
    that timing noise belongs to the heart.
    """
    fastest = convolve1d(heart.rr, np.array([1, -4, 6, -4, 1]) / 16, mode="mirror")
    sound = minimum_filter1d(heart.normal & ~heart.unsure, 5)
    return replace(heart, rr=heart.rr - sound * random.uniform(0.4, 1.1) * fastest)


def _fault(random: Generator, kind: int, rr: Floats, early: float) -> tuple[int, Floats]:
    """Returns how many of the intervals a fault takes, and those that stand in their place."""
    first = rr[0] * early * random.uniform(0.96, 1.04)
    if kind == 0:  # A ventricular beat.
        return 2, np.array([first, rr[0] + rr[1] - first])
    if kind == 1:  # An atrial beat.
        return 2, np.array([min(first, 0.72 * rr[0]), rr[1] * random.uniform(1, 1.25)])
    if kind == 2:  # A false detection.
        part = rr[0] * random.uniform(0.2, 0.8)
        return 1, np.array([part, rr[0] - part])
    if kind == 3:  # A misplaced detection.
        shift = rr[0] * random.uniform(0.14, 0.35) * random.choice([-1, 1])
        return 2, np.array([rr[0] + shift, rr[1] - shift])
    if kind == 4:  # A run of early beats.
        run = min(early, 0.7) * rr[0] * random.normal(0.9, 0.02, int(log_uniform(random, 3, 30)))
        run[-1] = rr[0] * random.uniform(1, 1.6)
        return max(1, round(run.sum() / rr[0])), run
    count = 1 if kind == 5 else random.integers(2, 7)  # Missed beats, alone or in a row.
    edges = np.cumsum(random.choice([2, 2, 2, 2, 3], count))
    return int(edges[-1]), np.diff(np.cumsum(rr)[edges - 1], prepend=0)


def with_faults(random: Generator, heart: Intervals) -> Intervals:
    """Lays early, false and missed beats of one or two kinds on normal intervals."""
    kinds = random.integers(0, 7, 2)
    early = random.uniform(0.5, 0.8)
    chance = log_uniform(random, 0.003, 0.1)
    bigeminy = random.random() < 0.15
    sources, lengths, made = [], [], []
    at = 0
    while True:
        plain = 0 if bigeminy and random.random() < 0.9 and at else random.geometric(chance)
        start = min(at + plain, len(heart))
        sources.append(np.arange(at, start))
        lengths.append(heart.rr[at:start])
        made.append(np.zeros(start - at, bool))
        if start + 20 > len(heart):
            at = start
            break
        kind = 0 if bigeminy else int(random.choice(kinds))
        taken, fault = _fault(random, kind, heart.rr[start : start + 20], early)
        sources.append(np.full(len(fault), start))
        lengths.append(fault)
        made.append(np.ones(len(fault), bool))
        at = min(start + taken, len(heart))
    spoilt = heart.take(np.concatenate([*sources, np.arange(at, len(heart))]))
    fault_flags = np.concatenate([*made, np.zeros(len(heart) - at, bool)])
    return replace(
        spoilt,
        rr=np.concatenate([*lengths, heart.rr[at:]]),
        normal=spoilt.normal & ~fault_flags,
        unsure=spoilt.unsure & ~fault_flags,
    )
