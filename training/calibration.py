"""Widens the optical interval until it holds on real wrists, which made-up ones only resemble."""

import copy
from collections.abc import Sequence

import numpy as np
import torch
from beat_network import BeatNetwork, judge
from intervals import Flags, Floats, Window
from window_network import WindowNetwork, estimate

# The verdict's limits, as in Coverage.java and RmssdEstimate.java.
LEAST_COVERAGE = 0.8
LOWEST_IF_GOOD = 0.72
HIGHEST_IF_GOOD = 1.8

MARGINS = np.arange(0, 3, 0.05)


def _widened(network: WindowNetwork, margin: float) -> WindowNetwork:
    wider = copy.deepcopy(network)
    with torch.no_grad():
        wider.last.bias[[0, 2]] += margin
    return wider


class Calibration:
    """Real windows that are full enough to be good, each with its wearer."""

    def __init__(self, beats: BeatNetwork, wearers: dict[str, list[Window]]) -> None:
        self.count = sum(map(len, wearers.values()))
        full = [
            (name, window)
            for name, windows in wearers.items()
            for window in windows
            if window.seen.rr.sum() >= LEAST_COVERAGE * window.length_ms
        ]
        self.names = np.array([name for name, _ in full])
        self.windows = [window for _, window in full]
        self.chances = judge(beats, self.windows)
        self.truth = np.array([window.truth for window in self.windows])

    def _holds(self, quantiles: Floats) -> Flags:
        return np.asarray((quantiles[:, 0] <= self.truth) & (self.truth <= quantiles[:, 2]))

    def fit(self, network: WindowNetwork, names: Sequence[str]) -> WindowNetwork:
        """Widens until the interval holds nine times in ten, on average over these wearers."""
        for margin in MARGINS:
            wider = _widened(network, float(margin))
            holds = self._holds(estimate(wider, self.windows, self.chances))
            if np.mean([holds[self.names == name].mean() for name in names]) >= 0.9:
                break
        return wider

    def leave_each_out(self, network: WindowNetwork) -> str:
        """Judges each wearer with the interval that the others gave."""
        quantiles = np.zeros((len(self.windows), 3))
        for name in set(self.names):
            fitted = self.fit(network, sorted(set(self.names) - {name}))
            own = self.names == name
            quantiles[own] = estimate(fitted, self.windows, self.chances)[own]
        low, value, high = quantiles.T
        good = (low >= LOWEST_IF_GOOD * value) & (high <= HIGHEST_IF_GOOD * value)
        misleads = np.abs(value / self.truth - 1) > 0.25
        return (
            f"Leaving each wearer out in turn, {good.sum()} of {self.count} windows are good."
            f" Of those, {misleads[good].sum()} mislead,"
            f" and the interval holds in {self._holds(quantiles)[good].sum()}."
        )
