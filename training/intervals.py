"""Intervals with what is known of each, and the yardstick that says which are normal."""

from dataclasses import dataclass, fields, replace
from typing import Self

import numpy as np
from numpy.typing import NDArray
from scipy.ndimage import median_filter

Floats = NDArray[np.float64]
Flags = NDArray[np.bool_]

WINDOW_MS = 300_000
LONGEST_INTERVAL_MS = 3000
LEAST_PAIRS = 30


@dataclass(frozen=True)
class Intervals:
    """Arrays of one length. `unsure` intervals teach nothing about being normal."""

    rr: Floats
    after_gap: Flags
    normal: Flags
    unsure: Flags
    fibrillation: Flags

    def __len__(self) -> int:
        return len(self.rr)

    def take(self, positions: slice | NDArray[np.int64]) -> Self:
        return replace(self, **{f.name: getattr(self, f.name)[positions] for f in fields(self)})

    def keep(self, kept: Flags) -> Self:
        """Drops the other intervals, and marks the gaps that they leave."""
        gaps = self.after_gap | ~np.append(True, kept[:-1])
        return replace(self, after_gap=gaps).take(np.flatnonzero(kept))

    def rmssd(self, among: Flags) -> float:
        """Returns RMSSD over neighbours that are both among the given, or NaN of too few."""
        pairs = among[1:] & among[:-1] & ~self.after_gap[1:]
        if pairs.sum() < LEAST_PAIRS:
            return np.nan
        return float(np.sqrt(np.mean(np.diff(self.rr)[pairs] ** 2)))


@dataclass(frozen=True)
class Window:
    """What a device reported of a stretch of time, and the heart's true RMSSD in it.

    The truth is NaN if the heart had too few normal beats. `scored` is false if it is in dispute
    or unknown.
    """

    seen: Intervals
    length_ms: float
    optical: bool
    truth: float
    scored: bool
    normal_share: float
    fibrillation_share: float


def labelled(rr: Floats, between_normal_beats: Flags, fibrillation: Flags) -> Intervals:
    """Applies the yardstick of docs/experiments/accuracy.md to a record's labels."""
    normal = between_normal_beats & (rr < 2500)
    if normal.any():
        ratio = rr[normal] / median_filter(rr[normal], 11, mode="nearest")
        normal[normal] = (ratio >= 0.6) & (ratio <= 1.6)
    early = np.zeros(len(rr), bool)
    early[1:-1] = normal[:-2] & normal[1:-1] & (rr[1:-1] < 0.85 * rr[:-2])
    early[1:-1] &= rr[2:] > 1.15 * rr[1:-1]
    disputed = normal & (early | np.roll(early, 1))
    return Intervals(rr, np.zeros(len(rr), bool), normal, disputed, fibrillation)


def window_of(heart: Intervals, length_ms: float = WINDOW_MS) -> Window:
    """Returns the window that a flawless ECG recorder gives."""
    truth = heart.rmssd(heart.normal)
    undisputed = heart.rmssd(heart.normal & ~heart.unsure)
    return Window(
        heart.keep(heart.rr <= LONGEST_INTERVAL_MS),
        length_ms,
        optical=False,
        truth=truth,
        scored=not undisputed < 0.9 * truth and bool((heart.normal | ~heart.unsure).all()),
        normal_share=float(heart.rr[heart.normal].sum() / length_ms),
        fibrillation_share=float(heart.fibrillation.mean()),
    )
