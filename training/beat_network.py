"""The network that judges single intervals. BeatInputs.java and BeatNetwork.java mirror it."""

from collections.abc import Sequence

import numpy as np
import torch
from intervals import Flags, Floats, Window
from numpy.typing import NDArray
from scipy.ndimage import maximum_filter1d, median_filter, uniform_filter1d
from torch import Tensor, nn

INPUTS = 8
CHANNELS = 16
FIRST_WIDTH = 5
DILATIONS = (1, 2, 4, 8)
REACH = FIRST_WIDTH // 2 + sum(DILATIONS)
NEIGHBOURS = 11
CROP = 256
BATCH = 32

Singles = NDArray[np.float32]


def _relative(values: Floats, others: Floats) -> Floats:
    return 2 * (values - others) / (values + others)


def _steps(rr: Floats) -> Floats:
    return _relative(rr, np.append(rr[0], rr[:-1]))


def _squashed(values: Floats, scale: Floats | float) -> Floats:
    return 2 * values / (np.abs(values) + scale)


def inputs(window: Window) -> Singles:
    """Returns a row for each input, in the order of BeatInputs.java."""
    rr = window.seen.rr
    starts = np.append(True, window.seen.after_gap[1:])
    step = np.where(starts, 0, _steps(rr))
    median = median_filter(rr, NEIGHBOURS, mode="mirror")
    offset = _relative(rr, median)
    spread = median_filter(np.abs(_steps(rr)), NEIGHBOURS, mode="mirror") + 0.006
    rows = [
        _squashed(step, 0.25),
        _squashed(step, 4 * spread),
        _squashed(offset, 0.25),
        _squashed(offset, 4 * spread),
        _squashed(spread, 0.04),
        2 * _relative(median, np.array(800.0)),
        starts,
        np.full(len(rr), window.optical),
    ]
    return np.array(rows, np.float32)


def needs_judging(rr: Floats) -> Flags:
    """Returns the intervals near a step that stands out. All others are plainly clean."""
    size = np.abs(_steps(rr))
    usual = uniform_filter1d(size, NEIGHBOURS, mode="constant")
    notable = (size > 0.09) | ((size > 0.04) & (size > 2.5 * usual))
    return np.asarray(maximum_filter1d(notable, 9) | maximum_filter1d(size > 0.25, 2 * REACH - 1))


class BeatNetwork(nn.Module):
    """Gives each interval the log odds of being abnormal, and of lying in fibrillation."""

    def __init__(self) -> None:
        super().__init__()
        self.first = nn.Conv1d(INPUTS, CHANNELS, FIRST_WIDTH)
        self.layers = nn.ModuleList(nn.Conv1d(CHANNELS, CHANNELS, 3, dilation=d) for d in DILATIONS)
        self.last = nn.Conv1d(CHANNELS, 2, 1)

    def forward(self, padded: Tensor) -> Tensor:
        hidden = torch.relu(self.first(padded))
        for dilation, layer in zip(DILATIONS, self.layers, strict=True):
            hidden = hidden[..., dilation:-dilation] + torch.relu(layer(hidden))
        odds: Tensor = self.last(hidden)
        return odds


def _in_a_row(parts: Sequence[Singles]) -> Tensor:
    """Joins windows, with enough zeros between them that none sees another."""
    zeros = np.zeros((len(parts[0]), REACH), parts[0].dtype)
    return torch.from_numpy(np.hstack([zeros, *(x for part in parts for x in (part, zeros))]))


def _lessons(window: Window) -> Singles:
    """Returns both labels, each pair's share in RMSSD where that is known, and both weights.

    An interval weighs more the more it moves RMSSD.
    """
    seen = window.seen
    squares = np.diff(seen.rr, prepend=seen.rr[0], append=seen.rr[-1]) ** 2
    effect = np.maximum(squares[1:], squares[:-1]) / (4 * np.median(squares) + 200)
    judged = needs_judging(seen.rr)
    weight = judged * ~seen.unsure * (0.4 + 0.6 * np.sqrt(np.minimum(effect, 40)))
    known = window.scored and window.normal_share > 0.5 and not window.optical
    pairs = known & ~seen.after_gap & ~(seen.unsure | np.roll(seen.unsure, 1))
    shares = np.minimum(squares[:-1] / (np.nan_to_num(window.truth) ** 2 + 1), 5000) + 1e-3
    rows = [~seen.normal, seen.fibrillation, pairs * shares, weight, 0.4 * judged]
    return np.array(rows, np.float32)


def _log_rmssd(kept: Tensor, shares: Tensor) -> Tensor:
    pairs = kept[:, 1:] * kept[:, :-1] * (shares[:, 1:] > 0)
    return torch.log(((pairs * shares[:, 1:]).sum(1) + 10) / (pairs.sum(1) + 10)) / 2


def _loss(odds: Tensor, lessons: Tensor) -> Tensor:
    """Counts each interval's error, and that of the RMSSD which the judgements together give."""
    labels, shares, weights = lessons[:, :2], lessons[:, 2], lessons[:, 3:]
    kept = 1 - torch.sigmoid(2 * odds[:, 0] - 1) * (weights[:, 1] > 0)
    miss = _log_rmssd(kept, shares) - _log_rmssd(1 - labels[:, 0], shares)
    of_intervals = nn.functional.binary_cross_entropy_with_logits(odds, labels, weights)
    return of_intervals + 0.05 * torch.log1p((miss / 0.08) ** 2).mean()


def train(windows: Sequence[Window], steps: int) -> BeatNetwork:
    rows = _in_a_row([np.vstack([inputs(w), _lessons(w)]).astype(np.float16) for w in windows])
    crops = rows.unfold(1, CROP + 2 * REACH, CROP // 4).transpose(0, 1)
    useful = crops[:, -1, REACH:-REACH].sum(1, dtype=torch.float32).sqrt()
    network = BeatNetwork()
    optimiser = torch.optim.AdamW(network.parameters(), weight_decay=0.02, fused=True)
    schedule = torch.optim.lr_scheduler.OneCycleLR(optimiser, 0.01, total_steps=steps)
    for chosen in torch.multinomial(useful, steps * BATCH, replacement=True).view(steps, BATCH):
        batch = crops[chosen].float()
        optimiser.zero_grad()
        _loss(network(batch[:, :INPUTS]), batch[:, INPUTS:, REACH:-REACH]).backward()
        nn.utils.clip_grad_norm_(network.parameters(), 0.3)
        optimiser.step()
        schedule.step()
    return network


def _graded(odds: Tensor) -> Tensor:
    """Rounds to the 16 probabilities of BeatChances.java."""
    grade = torch.floor(2 * odds + 8).clamp(0, 15)
    return torch.sigmoid((grade - 7.5) / 2) * (grade > 0)


@torch.no_grad()
def judge(network: BeatNetwork, windows: Sequence[Window]) -> list[Singles]:
    """Returns each window's two rows of probabilities."""
    judged = []
    for start in range(0, len(windows), 100):
        some = windows[start : start + 100]
        chances = _graded(network(_in_a_row([inputs(w) for w in some]))).numpy()
        at = 0
        for window in some:
            judged.append(chances[:, at : at + len(window.seen)] * needs_judging(window.seen.rr))
            at += len(window.seen) + REACH
    return judged
