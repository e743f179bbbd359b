"""Scores the feature recogniser, face by face, against the labels of the MFCAD data set.

    python benchmarks/features.py FOLDER

FOLDER holds NAME.step and NAME.labels.json, a list of class numbers indexed by each face's name in the
STEP file. The data and its labels are by the authors of github.com/hducg/MFCAD.
"""

from __future__ import annotations

import argparse
import json
import re
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from liaisongraph_ingest.features import Feature, find_features
from liaisongraph_ingest.kernel import load

# MFCAD's classes in the order of their numbers, and our kind, profile and `through` for each.
CLASSES = {
    "chamfer": ("chamfer", "straight", None),
    "triangular_passage": ("pocket", "triangular", True),
    "rectangular_passage": ("pocket", "rectangular", True),
    "6sides_passage": ("pocket", "polygonal", True),
    "triangular_through_slot": ("slot", "triangular", True),
    "rectangular_through_slot": ("slot", "rectangular", True),
    "rectangular_through_step": ("step", "rectangular", True),
    "2sides_through_step": ("step", "polygonal", True),
    "slanted_through_step": ("step", "slanted", True),
    "triangular_pocket": ("pocket", "triangular", False),
    "rectangular_pocket": ("pocket", "rectangular", False),
    "6sides_pocket": ("pocket", "polygonal", False),
    "rectangular_blind_slot": ("slot", "rectangular", False),
    "triangular_blind_step": ("step", "triangular", False),
    "rectangular_blind_step": ("step", "rectangular", False),
    "stock": None,
}
TARGET = 0.95


def class_of(feature: Feature) -> str:
    """Return the MFCAD class of a feature, or its own kind, profile and `through` if it has none."""
    ours = (feature.kind, feature.profile, feature.through)
    return next((name for name, theirs in CLASSES.items() if theirs == ours), " ".join(map(str, ours)))


def labels_in_shell_order(path: Path) -> list[str]:
    """Read a part's face labels in the order of its shell, which is the kernel's order of faces."""
    text = path.read_text(encoding="utf-8")
    numbers = json.loads(path.with_suffix(".labels.json").read_text(encoding="utf-8"))
    names = dict(re.findall(r"#(\d+)\s*=\s*ADVANCED_FACE\('(\d+)'", text))
    shells = "".join(re.findall(r"CLOSED_SHELL\('[^']*',\s*\(([^)]*)\)", text))
    return [list(CLASSES)[numbers[int(names[entity])]] for entity in re.findall(r"#(\d+)", shells)]


def expected_and_found(path: Path) -> Iterator[tuple[str, str]]:
    """Yield the labelled and the recognised class of each face of a part."""
    (shape,) = load(path).shapes.values()
    found = {face: class_of(feature) for feature in find_features(shape)[::-1] for face in feature.faces}
    labels = labels_in_shell_order(path)
    for number, face in enumerate(shape.faces):
        for piece in face.kernel_faces:
            yield labels[piece], found.get(number, "stock")


def main() -> int:
    """Print the score for each class, and return 1 if the total is below the target."""
    parser = argparse.ArgumentParser(description="Score the feature recogniser on MFCAD.")
    parser.add_argument("folder", type=Path)
    paths = sorted(parser.parse_args().folder.glob("*.step"))
    if not paths:
        parser.error("the folder holds no .step file")
    faces: Counter[str] = Counter()
    right: Counter[str] = Counter()
    for path in paths:
        pairs = list(expected_and_found(path))
        faces.update(expected for expected, _ in pairs)
        right.update(expected for expected, found in pairs if expected == found)
        for (expected, found), count in Counter(pair for pair in pairs if pair[0] != pair[1]).items():
            print(f"{path.name}: {count} × {expected} taken for {found}")
    for name in CLASSES:
        print(f"{name:26} {right[name]:5} of {faces[name]:5}")
    share = right.total() / faces.total()
    print(f"{len(paths)} parts: {right.total()} of {faces.total()} faces, {share:.1%} (target {TARGET:.0%})")
    return int(share < TARGET)


if __name__ == "__main__":
    raise SystemExit(main())
