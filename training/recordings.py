"""Reads the public recordings, and says which people are set aside."""

import csv
import gzip
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
from intervals import Flags, Floats, Intervals, labelled

# Codes of the WFDB annotation format.
NORMAL_BEATS = {1, 2, 3, 25}
BEATS = {*range(1, 14), 25, 30, 34, 35, 38, 41}
RHYTHM, SKIP, NOTE = 28, 59, 63

# A strap's stamps are whole seconds, so only a larger step is sure to be a gap.
STRAP_GAP_MS = 2000


@dataclass(frozen=True)
class Record:
    """One person's intervals, each with the time at which it ended."""

    cohort: str
    person: str
    intervals: Intervals
    end_ms: Floats


def is_set_aside(position: int) -> bool:
    """Tells by a person's place in the order of file names. The Java measurement does the same."""
    return position % 4 == 1


def _between(beat_ms: Floats, normal_beat: Flags, fibrillation: Flags) -> Intervals:
    rr = np.maximum(np.diff(beat_ms), 1)
    return labelled(rr, normal_beat[1:] & normal_beat[:-1], fibrillation[1:])


def _annotations(path: Path) -> Intervals:
    header = path.with_suffix(".hea").read_text().splitlines()
    rate_hz = float(next(line for line in header if line[0] != "#").split()[2].split("/")[0])
    raw = path.read_bytes()
    words = np.frombuffer(raw[: len(raw) // 2 * 2], "<u2").tolist()
    beats = []
    sample, at, last, rhythm = 0, 0, 0, b""
    while at < len(words) and words[at]:
        code, value = divmod(words[at], 1024)
        at += 1
        if code == SKIP:
            sample += ((words[at] << 16 | words[at + 1]) ^ 1 << 31) - (1 << 31)
            at += 2
        elif code == NOTE:
            rhythm = raw[2 * at : 2 * at + value] if last == RHYTHM else rhythm
            at += (value + 1) // 2
        elif code < SKIP:
            sample, last = sample + value, code
            if code in BEATS:
                sinus = not rhythm.startswith((b"(AF", b"(VF"))
                beats.append((sample, sinus and code in NORMAL_BEATS, rhythm.startswith(b"(AFIB")))
    table = np.array(beats)
    return _between(table[:, 0] * 1000 / rate_hz, table[:, 1] > 0, table[:, 2] > 0)


def _rows(path: Path) -> list[dict[str, str]]:
    with gzip.open(path, "rt", encoding="utf-8-sig") as text:
        return list(csv.DictReader(text))


def _anaesthesia(path: Path) -> Intervals:
    rows = [row for row in _rows(path) if row["beat_type"] not in ("", "Start", "End")]
    rhythm = np.array([row["rhythm_label"] for row in rows])
    fibrillation = rhythm == "AFIB/AFL"
    normal = np.array([row["beat_type"] == "N" for row in rows]) & ~fibrillation
    beat_ms = np.array([1000 * float(row["time_second"]) for row in rows])
    return _between(beat_ms, normal & (rhythm != "Noise"), fibrillation)


def _healthy(rr: Floats) -> Intervals:
    return labelled(rr, np.ones(len(rr), bool), np.zeros(len(rr), bool))


def _strap(path: Path) -> Record:
    """Nobody labelled these beats. All that is known is that the wearers were healthy."""
    rows = _rows(path)
    rr = np.array([1000 * float(row["ibi_s"]) for row in rows])
    clock = np.array([[int(part) for part in row["time"].split(":")] for row in rows])
    days = np.array([row["day"] != "1" for row in rows])
    end_ms = 1000.0 * (clock @ [3600, 60, 1] + 86_400 * days)
    intervals = replace(
        _healthy(rr),
        after_gap=np.diff(end_ms, prepend=end_ms[0]) - rr > STRAP_GAP_MS,
        normal=np.zeros(len(rr), bool),
        unsure=np.ones(len(rr), bool),
    )
    return Record("mmash", path.parent.name, intervals, np.maximum.accumulate(end_ms))


def _unbroken(cohort: str, read: Callable[[Path], Intervals]) -> Callable[[Path], Record]:
    def record(path: Path) -> Record:
        intervals = read(path)
        return Record(cohort, path.name, intervals, np.cumsum(intervals.rr))

    return record


def _exercise(path: Path) -> Intervals:
    """Joins a person's two-minute tasks, from sitting to jogging."""
    files = sorted(path.parent.glob(path.name.replace("sitting", "*")))
    tasks = [4 * np.diff(np.loadtxt(file)) for file in files]
    starts = np.concatenate([np.arange(len(task)) == 0 for task in tasks])
    return replace(_healthy(np.concatenate(tasks)), after_gap=starts)


SOURCES: dict[str, Callable[[Path], Record]] = {
    "cohorts/nsr2db/*.ecg": _unbroken("nsr2db", _annotations),
    "cohorts/nsrdb/*.atr": _unbroken("nsrdb", _annotations),
    "cohorts/chf2db/*.ecg": _unbroken("chf2db", _annotations),
    "cohorts/ltafdb/*.atr": _unbroken("ltafdb", _annotations),
    "cohorts/svdb/*.atr": _unbroken("svdb", _annotations),
    "cohorts/vitaldb/*.csv.gz": _unbroken("vitaldb", _anaesthesia),
    "mitdb/*.dat": _unbroken("mitdb", lambda path: _annotations(path.with_suffix(".atr"))),
    "fantasia/Y*.txt": _unbroken("fantasia", lambda path: _healthy(1000 * np.loadtxt(path))),
    "gudb/*_sitting.tsv": _unbroken("gudb", _exercise),
    "wearables/mmash/*/RR.csv.gz": _strap,
}


def read(data: Path, wanted: Callable[[int], bool]) -> Iterator[Record]:
    """Yields the people at the wanted positions of each cohort. No other file is opened."""
    for pattern, reader in SOURCES.items():
        paths = sorted(data.glob(pattern), key=str)
        if not paths:
            raise SystemExit(f"There are no recordings {pattern} in {data}.")
        yield from (reader(path) for position, path in enumerate(paths) if wanted(position))
