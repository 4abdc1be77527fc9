"""Draws training windows from the cohorts, and passes some of them through devices."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from devices import through_optics, through_strap
from hearts import made_up, rescaled, with_faults, without_jitter
from intervals import WINDOW_MS, Intervals, Window, window_of
from numpy.random import Generator
from recordings import Record

MADE_UP = "made up"
UNLABELLED = "mmash"
SHARES = {
    "nsr2db": 0.11,
    "nsrdb": 0.10,
    "chf2db": 0.17,
    "ltafdb": 0.29,
    "svdb": 0.10,
    "mitdb": 0.04,
    "vitaldb": 0.07,
    "fantasia": 0.02,
    "gudb": 0.015,
    UNLABELLED: 0.045,
    MADE_UP: 0.04,
}
HEALTHY = {"nsr2db", "nsrdb", "fantasia", "gudb", MADE_UP}
# No cohort has faults on such deep breathing.
FAULTY = {MADE_UP: 0.6}
LENGTHS_MS = [60_000, 120_000, 180_000, *[WINDOW_MS] * 15, 600_000, 1_200_000]
LEAST_BEATS = 12


def _stretch(random: Generator, people: list[Record], length_ms: float) -> Intervals:
    record = people[random.integers(len(people))]
    start = random.uniform(record.end_ms[0], max(record.end_ms[0], record.end_ms[-1] - length_ms))
    first, last = np.searchsorted(record.end_ms, [start, start + length_ms])
    return record.intervals.take(slice(first, last))


def _window(random: Generator, cohort: str, heart: Intervals, optical_share: float) -> Window:
    optical = random.random() < optical_share * (1 if cohort in HEALTHY else 0.35)
    if optical and random.random() < 0.85:
        heart = without_jitter(random, heart)
    if random.random() < (0.7 if cohort in HEALTHY else 0.4):
        heart = rescaled(random, heart)
    if random.random() < FAULTY.get(cohort, 0.25 if cohort in HEALTHY else 0.05):
        heart = with_faults(random, heart)
    window = window_of(heart, heart.rr.sum())
    if len(window.seen) < LEAST_BEATS:
        return window
    if optical:
        return replace(window, seen=through_optics(random, window.seen), optical=True)
    if random.random() < 0.2:
        return replace(window, seen=through_strap(random, window.seen))
    return window


def draw(random: Generator, records: list[Record], count: int, optical: float) -> Iterator[Window]:
    """Yields windows. Within a cohort, each person is as likely as any other.

    `optical` is the share of healthy hearts that wear an optical sensor. Fewer sick ones do.
    """
    people = {cohort: [each for each in records if each.cohort == cohort] for cohort in SHARES}
    for cohort in random.choice(list(SHARES), count, p=list(SHARES.values())):
        length_ms = float(random.choice(LENGTHS_MS))
        if cohort == MADE_UP:
            heart = made_up(random, length_ms)
        else:
            heart = _stretch(random, people[cohort], length_ms)
        if len(heart) >= LEAST_BEATS:
            if cohort == UNLABELLED:
                window = window_of(heart, length_ms)
            else:
                window = _window(random, cohort, heart, optical)
            if len(window.seen) >= LEAST_BEATS:
                yield window
