"""The network that judges a window. WindowInputs.java and WindowJudgement.java mirror it."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
import torch
from beat_network import Singles
from intervals import Floats, Window
from numpy.typing import NDArray
from torch import Tensor, nn

ABNORMAL = 0.6
OTHER_LIMITS = (0.03, 0.1, 0.35, 0.8, 0.92, 1)
LAGS = (1, 2, 3, 4)
BLOCK_PAIRS = 16
HIDDEN = 40
BATCH = 512


class Recipe(NamedTuple):
    """How to train for one kind of sensor.

    The quantiles span over nine in ten, so that the interval also holds on other people. `blur` is
    noise on the inputs, in their deviations, which keeps the network from learning single people.
    """

    quantiles: tuple[float, float, float]
    blur: float


FOR_ECG = Recipe((0.04, 0.5, 0.96), blur=0.25)
FOR_OPTICAL = Recipe((0.025, 0.5, 0.975), blur=0.05)


def _mean(values: NDArray[Any]) -> float:
    return float(values.sum() / max(1, len(values)))


def describe(window: Window, chances: Singles) -> tuple[float, list[float]]:
    """Returns RMSSD without the abnormal intervals, and the inputs of WindowInputs.java."""
    rr = window.seen.rr
    abnormal, fibrillation = chances
    # A difference across a gap is above every limit.
    doubt = np.where(window.seen.after_gap[1:], 3, np.maximum(abnormal[1:], abnormal[:-1]))
    kept = doubt <= ABNORMAL
    differences = np.diff(rr)
    squares = differences**2
    power = _mean(squares[kept]) + 1
    total = power * max(1, int(kept.sum()))
    sound = np.where(kept, differences, 0)
    normal = rr[abnormal <= ABNORMAL]
    blocks = squares[kept][: kept.sum() // BLOCK_PAIRS * BLOCK_PAIRS].reshape(-1, BLOCK_PAIRS)
    in_fours = kept[3:] & kept[2:-1] & kept[1:-2] & kept[:-3]
    levels = np.log((blocks.mean(1) + 1) / power)
    return float(np.sqrt(power - 1)), [
        *(np.log((_mean(squares[doubt <= limit]) + 1) / power) for limit in OTHER_LIMITS),
        np.sqrt((doubt * squares)[kept].sum() / total),
        np.sqrt(np.max(sound**2) / total),
        _mean(np.abs(differences[kept])) / np.sqrt(power),
        _mean(levels),
        np.min(levels, initial=0),
        *(_mean((sound[lag:] * sound[:-lag])[kept[lag:] & kept[:-lag]]) / power for lag in LAGS),
        np.log((_mean(np.diff(differences, 3)[in_fours] ** 2) + 20) / (20 * power)),
        np.log((_mean((normal - _mean(normal)) ** 2) + 1) / power),
        np.log(max(power, 9)),
        np.log(rr.mean() / 800),
        _mean(normal) / rr.mean(),
        1 / np.sqrt(np.clip(kept.sum(), 4, 1500)),
        np.sqrt(1 - len(normal) / len(rr)),
        np.sqrt(_mean(doubt[kept])),
        np.sqrt(_mean(fibrillation)),
        _mean(fibrillation > 0.5),
        _mean(fibrillation > 0.9),
        np.sqrt(max(0, 0.98 - rr.sum() / window.length_ms)),
        np.sqrt(window.seen.after_gap[1:].sum() / len(rr)),
    ]


class WindowNetwork(nn.Module):
    """Gives three quantiles of ln(truth / RMSSD), then log odds of no truth and fibrillation."""

    def __init__(self, rows: Tensor) -> None:
        super().__init__()
        self.centre, self.scale = rows.mean(0), rows.std(0)
        self.layers = nn.Sequential(
            nn.Linear(rows.shape[1], HIDDEN),
            nn.ReLU(),
            nn.Linear(HIDDEN, HIDDEN),
            nn.ReLU(),
        )
        self.last = nn.Linear(HIDDEN, 5)

    def forward(self, rows: Tensor) -> Tensor:
        out = self.last(self.layers((rows - self.centre) / self.scale))
        middle = 0.1 * out[:, 1]
        below, above = (0.1 * nn.functional.softplus(out[:, i]) for i in (0, 2))
        return torch.stack([middle - below, middle, middle + above, out[:, 3], out[:, 4]], 1)


def _lessons(window: Window, rmssd: float) -> list[float]:
    """Returns the three labels, then whether each is known."""
    error = float(np.log((window.truth + 0.1) / (rmssd + 0.1)))
    share = window.fibrillation_share
    return [
        np.clip(np.nan_to_num(error), -1.5, 1.5),
        np.isnan(error),
        share > 0,
        window.scored and not np.isnan(error),
        window.scored,
        share == 0 or share >= 0.3,
    ]


def train(
    windows: Sequence[Window], chances: Sequence[Singles], recipe: Recipe, steps: int
) -> WindowNetwork:
    described = [describe(*pair) for pair in zip(windows, chances, strict=True)]
    rows = torch.tensor([row for _, row in described], dtype=torch.float32)
    lessons = torch.tensor(
        [_lessons(w, rmssd) for w, (rmssd, _) in zip(windows, described, strict=True)],
        dtype=torch.float32,
    )
    network = WindowNetwork(rows)
    optimiser = torch.optim.AdamW(network.parameters(), weight_decay=0.2, fused=True)
    schedule = torch.optim.lr_scheduler.OneCycleLR(optimiser, 0.006, total_steps=steps)
    quantiles = torch.tensor(recipe.quantiles)
    for _ in range(steps):
        chosen = torch.randint(len(rows), (BATCH,))
        blurred = rows[chosen] + recipe.blur * network.scale * torch.randn(BATCH, rows.shape[1])
        out, (labels, known) = network(blurred), lessons[chosen].split(3, 1)
        miss = labels[:, :1] - out[:, :3]
        # Scaling by the interval's width lets narrow intervals be learnt as well as wide ones.
        width = (out[:, 2:3] - out[:, :1]).detach() + 0.1
        pinball = torch.maximum(quantiles * miss, (quantiles - 1) * miss) / width * known[:, :1]
        chance_loss = nn.functional.binary_cross_entropy_with_logits(
            out[:, 3:], labels[:, 1:], known[:, 1:]
        )
        optimiser.zero_grad()
        (4 * pinball.mean() + chance_loss).backward()
        optimiser.step()
        schedule.step()
    return network


@torch.no_grad()
def estimate(
    network: WindowNetwork, windows: Sequence[Window], chances: Sequence[Singles]
) -> Floats:
    """Returns a row for each window: the lower end, the median and the upper end of its RMSSD."""
    described = [describe(*pair) for pair in zip(windows, chances, strict=True)]
    out = network(torch.tensor([row for _, row in described], dtype=torch.float32)).numpy()
    return np.array([[rmssd] for rmssd, _ in described] * np.exp(out[:, :3].clip(-1.5, 1.5)))
