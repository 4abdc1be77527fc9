"""Writes the networks as Layer.java reads them, and results by which a test checks the Java."""

from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path

import numpy as np
import torch
from beat_network import BeatNetwork, judge
from calibration import Calibrated, stretched
from devices import through_optics, through_strap
from hearts import made_up, with_faults
from intervals import window_of
from numpy.random import Generator
from torch import Tensor, nn
from window_network import WindowNetwork, estimate


def _write(path: Path, layers: Iterable[tuple[Tensor, Tensor]]) -> None:
    """Gives each output a line, with its bias last, and parts the layers by an empty line."""
    tables = (torch.column_stack([weights, biases]).tolist() for weights, biases in layers)
    lines = ("\n".join(" ".join(f"{x:.6g}" for x in row) for row in table) for table in tables)
    path.write_text("\n\n".join(lines) + "\n")


def _parameters(network: nn.Module) -> list[tuple[Tensor, Tensor]]:
    flat = [parameter.detach() for parameter in network.parameters()]
    return list(zip(flat[::2], flat[1::2], strict=True))


def write(folder: Path, beats: BeatNetwork, ecg: WindowNetwork, optical: Calibrated) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    by_tap = [(weights.transpose(1, 2).flatten(1), b) for weights, b in _parameters(beats)]
    _write(folder / "beats.txt", by_tap)
    (folder / "optical-stretch.txt").write_text(f"{optical.stretch:.1f}\n")
    for name, network in (("ecg-windows.txt", ecg), ("optical-windows.txt", optical.network)):
        (weights, biases), *rest = _parameters(network)
        # The first layer takes over the scaling of the inputs.
        weights = weights / network.scale
        _write(folder / name, [(weights, biases - weights @ network.centre), *rest])


def write_checks(
    folder: Path, random: Generator, beats: BeatNetwork, ecg: WindowNetwork, optical: Calibrated
) -> None:
    """Writes made-up windows of two minutes: the sensor, the three quantiles, and the intervals.

    An interval that follows a gap is negative.
    """
    lines = []
    for is_optical in (False, True) * 4:
        whole = window_of(with_faults(random, made_up(random, 120_000)), 120_000)
        seen = (through_optics if is_optical else through_strap)(random, whole.seen)
        windows = [replace(whole, seen=replace(seen, rr=seen.rr.round()), optical=is_optical)]
        network, stretch = optical if is_optical else (ecg, 1)
        estimates = estimate(network, windows, judge(beats, windows))
        quantiles = stretched(estimates, windows, stretch)[0]
        intervals = np.where(seen.after_gap, -1, 1) * seen.rr.round().astype(int)
        cells = ["ppg" if is_optical else "ecg", *quantiles.round(3), " ".join(map(str, intervals))]
        lines.append(",".join(map(str, cells)) + "\n")
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "pytorch.csv").write_text("".join(lines))
