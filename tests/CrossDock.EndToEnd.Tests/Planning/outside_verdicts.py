"""Runs the outside checker on many fronts in one process: outside_verdicts.py TOOLS FOLDER

FOLDER holds pairs N.day.json and N.front.json. Prints a JSON object with the list of faults for each N.
"""

import importlib
import json
import sys
from pathlib import Path


def main(tools: str, folder: str) -> None:
    sys.dont_write_bytecode = True
    sys.path.insert(0, tools)
    checker = importlib.import_module("check_front")
    verdicts: dict[str, list[str]] = {}
    for day in Path(folder).glob("*.day.json"):
        name = day.name.removesuffix(".day.json")
        front = day.with_name(f"{name}.front.json")
        verdicts[name] = checker.check_front(json.loads(day.read_bytes()), json.loads(front.read_bytes()))[0]
    json.dump(verdicts, sys.stdout)


if __name__ == "__main__":
    main(*sys.argv[1:])
