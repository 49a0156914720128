"""You may add functions of your own. If you do, hand this file in with your notebook."""

from pathlib import Path


def read_readings(path):
    return [float(line) for line in Path(path).read_text().split()]
