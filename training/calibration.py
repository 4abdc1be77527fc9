"""Widens the optical interval until it holds on real wrists, which made-up ones only resemble."""

import copy
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import torch
from beat_network import BeatNetwork, judge
from intervals import Flags, Floats, Window
from window_network import WindowNetwork, estimate

# The verdict's limits, as in Coverage.java and RmssdEstimate.java.
LEAST_COVERAGE = 0.8
LOWEST_IF_GOOD = 0.78
HIGHEST_IF_GOOD = 1.6

MARGINS = np.arange(0, 3, 0.05)
STRETCHES = np.arange(1, 4, 0.1)


class Calibrated(NamedTuple):
    """A widened network, and how much further down its interval reaches in sparse windows."""

    network: WindowNetwork
    stretch: float


def _widened(network: WindowNetwork, margin: float) -> WindowNetwork:
    wider = copy.deepcopy(network)
    with torch.no_grad():
        wider.last.bias[[0, 2]] += margin
    return wider


def stretched(quantiles: Floats, windows: Sequence[Window], stretch: float) -> Floats:
    """Lowers the interval's lower end in sparse windows, as WindowJudgement.java does."""
    low, value, high = quantiles.T
    sparse = np.array([w.seen.rr.sum() < LEAST_COVERAGE * w.length_ms for w in windows])
    share = np.divide(low, value, out=np.ones(len(low)), where=value > 0)
    return np.column_stack([np.where(sparse, value * share**stretch, low), value, high])


class Calibration:
    """Real windows that have an RMSSD, each with its wearer."""

    def __init__(self, beats: BeatNetwork, wearers: dict[str, list[Window]]) -> None:
        self.count = sum(map(len, wearers.values()))
        usable = [
            (name, w) for name, windows in wearers.items() for w in windows if len(w.seen) > 2
        ]
        self.names = np.array([name for name, _ in usable])
        self.windows = [window for _, window in usable]
        self.full = np.array(
            [w.seen.rr.sum() >= LEAST_COVERAGE * w.length_ms for w in self.windows]
        )
        self.chances = judge(beats, self.windows)
        self.truth = np.array([window.truth for window in self.windows])

    def _quantiles(self, fitted: Calibrated) -> Floats:
        quantiles = estimate(fitted.network, self.windows, self.chances)
        return stretched(quantiles, self.windows, fitted.stretch)

    def _holds(self, quantiles: Floats) -> Flags:
        return np.asarray((quantiles[:, 0] <= self.truth) & (self.truth <= quantiles[:, 2]))

    def _suffices(self, fitted: Calibrated, names: Sequence[str], among: Flags) -> bool:
        holds = self._holds(self._quantiles(fitted))
        return bool(np.mean([holds[among & (self.names == name)].mean() for name in names]) >= 0.9)

    def fit(self, network: WindowNetwork, names: Sequence[str]) -> Calibrated:
        """Widens until the interval holds nine times in ten, on average over these wearers."""
        for margin in MARGINS:
            fitted = Calibrated(_widened(network, float(margin)), 1)
            if self._suffices(fitted, names, self.full):
                break
        for stretch in STRETCHES:
            fitted = fitted._replace(stretch=float(stretch))
            if self._suffices(fitted, names, ~self.full):
                break
        return fitted

    def leave_each_out(self, network: WindowNetwork) -> str:
        """Judges each wearer with the interval that the others gave."""
        quantiles = np.zeros((len(self.windows), 3))
        for name in set(self.names):
            own = self.names == name
            fitted = self.fit(network, sorted(set(self.names) - {name}))
            quantiles[own] = self._quantiles(fitted)[own]
        low, value, high = quantiles.T
        good = self.full & (low >= LOWEST_IF_GOOD * value) & (high <= HIGHEST_IF_GOOD * value)
        misleads = np.abs(value / self.truth - 1) > 0.25
        holds = self._holds(quantiles)
        return (
            f"Leaving each wearer out in turn, the interval holds in {holds.sum()} of {self.count}"
            f" windows, and {good.sum()} are good. Of those, {misleads[good].sum()} mislead,"
            f" and the interval holds in {holds[good].sum()}."
        )
