"""Trains the networks that judge beats and windows, and writes them into the analysis module."""

import argparse
import os
from collections.abc import Iterable
from pathlib import Path

import beat_network
import examples
import export
import numpy as np
import recordings
import torch
import window_network
import wrists
from beat_network import BeatNetwork
from calibration import Calibration
from intervals import Window
from window_network import FOR_ECG, FOR_OPTICAL, Recipe, WindowNetwork

PACKAGE = "resources/io/hrvstream/analysis/networks/internal"
ANALYSIS = Path(__file__).resolve().parent.parent / "analysis/src"


def _for_windows(beats: BeatNetwork, drawn: Iterable[Window], recipe: Recipe) -> WindowNetwork:
    windows = list(drawn)
    return window_network.train(windows, beat_network.judge(beats, windows), recipe, 15_000)


def main() -> None:
    parser = argparse.ArgumentParser(prog="bin/train", description=__doc__)
    parser.add_argument("--seed", type=int, default=1)
    seed = parser.parse_args().seed
    if "HRVSTREAM_DATA" not in os.environ:
        parser.error("set HRVSTREAM_DATA to the folder of public recordings")
    data = Path(os.environ["HRVSTREAM_DATA"])
    # With more threads, the order of sums would differ from run to run.
    torch.set_num_threads(1)
    torch.manual_seed(seed)
    random = np.random.default_rng(seed)

    people = list(recordings.read(data, lambda position: not recordings.is_set_aside(position)))
    print(f"Training the beat network on {len(people)} people.", flush=True)
    beats = beat_network.train(list(examples.draw(random, people, 150_000, optical=0.35)), 40_000)
    print("Training the window networks.", flush=True)
    ecg = _for_windows(beats, examples.draw(random, people, 160_000, optical=0), FOR_ECG)
    drawn = examples.draw(random, people, 160_000, optical=1)
    optical = _for_windows(beats, (each for each in drawn if each.optical), FOR_OPTICAL)

    wearers = wrists.read(data)
    calibration = Calibration(beats, wearers)
    print(calibration.leave_each_out(optical))
    fitted = calibration.fit(optical, list(wearers))
    export.write(ANALYSIS / "main" / PACKAGE, beats, ecg, fitted)
    export.write_checks(
        ANALYSIS / "test" / PACKAGE, np.random.default_rng(seed), beats, ecg, fitted
    )
    print("Wrote the weights. Raise JudgedOverlap.NETWORK_VERSION if the old ones were released.")


if __name__ == "__main__":
    main()
