"""What straps and optical sensors make of a heart's beats."""

from dataclasses import replace

import numpy as np
from hearts import log_uniform
from intervals import LONGEST_INTERVAL_MS, Flags, Floats, Intervals
from numpy.random import Generator
from scipy.ndimage import maximum_filter1d, uniform_filter1d
from scipy.signal import lfilter


def _bursts(random: Generator, rr: Floats, share: float, mean_ms: float) -> Flags:
    """Returns the intervals that end in bursts, which take about the given share of the time."""
    end = np.cumsum(rr)
    count = int(end[-1] * share / mean_ms) * 2 + 6
    calm_ms = mean_ms * (1 - share) / share
    spans = np.stack([random.gamma(2, calm_ms / 2, count), random.gamma(3, mean_ms / 3, count)])
    edges = np.cumsum(spans.T.ravel()) - random.uniform(0, calm_ms + mean_ms)
    return np.asarray(np.searchsorted(edges, end) % 2 == 1)


def through_strap(random: Generator, heart: Intervals) -> Intervals:
    """Loses bursts of beats, or all beats from some moment on. Short losses can go unnoticed."""
    if random.random() < 0.2:
        return heart.take(slice(0, max(4, int(len(heart) * random.uniform(0.03, 0.95)))))
    lost = _bursts(random, heart.rr, random.uniform(0.03, 0.7), log_uniform(random, 2e3, 4e4))
    seen = heart.keep(~lost)
    if random.random() < 0.3:
        noticed = random.random(len(seen)) > log_uniform(random, 0.002, 0.02)
        return seen.take(np.flatnonzero(noticed))
    return seen


def _timing_error(random: Generator, rr: Floats) -> tuple[Floats, float]:
    """Returns each beat's error at rest in ms, and the deviation of its random part."""
    deviation = random.uniform(3.5, 13) if random.random() < 0.88 else random.uniform(0, 3.5)
    memory = random.uniform(0, 0.6) * (random.random() < 0.5)
    # However long its memory, the error adds as much to RMSSD as a white one of this deviation.
    gain = np.sqrt(3 * (1 + memory) / (3 - memory))
    noise = lfilter([gain], [1, -memory], random.normal(0, deviation, len(rr)))
    # The pulse's time of travel follows blood pressure. That deepens and delays every swing.
    swing = np.clip(rr - uniform_filter1d(rr, 15, mode="mirror"), -100, 100)
    travel = random.uniform(-0.02, 0.15) * lfilter([1], [1, -0.85], swing)
    travel -= random.uniform(0, 0.12) * swing
    return noise + travel, deviation


def through_optics(random: Generator, heart: Intervals) -> Intervals:
    """Misplaces every beat a little, and in motion misplaces, invents and misses them.

    Most devices leave out what they doubt, though never all of it.
    """
    size = len(heart)
    error, deviation = _timing_error(random, heart.rr)
    restless = np.zeros(size, bool)
    moving = np.zeros(size, bool)
    if random.random() < 0.75:
        share = log_uniform(random, 0.01, 0.85)
        moving = _bursts(random, heart.rr, share, log_uniform(random, 3e3, 4e4))
        restless = maximum_filter1d(moving, random.integers(1, 12))
        restless |= _bursts(random, heart.rr, random.uniform(0.01, 0.1 + share / 2), 8e3)
        error += restless * random.normal(0, log_uniform(random, 6, 35), size)
        error += moving * random.laplace(0, log_uniform(random, 25, 160), size)
    spikes = random.random(size) < log_uniform(random, 5e-4, 0.02)
    error += spikes * random.laplace(0, 50, size)
    end = np.cumsum(heart.rr)
    slips = random.uniform(0, 0.25, 2)
    found = np.flatnonzero(~(moving & (random.random(size) < slips[0])))
    false = np.flatnonzero(moving & (random.random(size) < slips[1]))
    invented = end[false] - heart.rr[false] * random.uniform(0.3, 0.7, len(false))
    times = np.concatenate([(end + error)[found], invented])
    order = np.argsort(times, kind="stable")
    source = np.concatenate([found, false])[order]
    real = order < len(found)
    tick = random.choice([1, 1, 1, 4, 10, 1000 / 64, 1000 / 64, 1000 / 64, 20])
    rr = np.diff(np.round(times[order] / tick) * tick)
    seen = heart.take(source[1:])
    whole = real[1:] & real[:-1] & (np.diff(source) == 1)
    miss = np.where(whole, np.abs(rr - seen.rr), np.inf)
    allowed = 15 + 4.5 * deviation + tick / 2
    seen = replace(
        seen,
        rr=rr,
        normal=seen.normal & (miss < 1.3 * allowed),
        unsure=seen.unsure | ((miss > allowed) & (miss < 1.6 * allowed)),
    )
    kept = (rr > 240) & (rr <= LONGEST_INTERVAL_MS)
    if random.random() < 0.75 and len(rr) > 1:
        doubted = np.abs(np.diff(rr, prepend=rr[0])) > rr * log_uniform(random, 0.08, 0.35)
        doubted &= restless[source[1:]] | (random.random() < 0.3)
        doubted |= moving[source[1:]] & (random.random(len(rr)) < random.uniform(0, 0.8))
        doubted &= random.random(len(rr)) < 0.93
        kept &= ~maximum_filter1d(doubted, random.integers(1, 5))
    return seen.keep(kept)
