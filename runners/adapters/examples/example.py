#!/usr/bin/env python3
"""A racheck process adapter. Check it with `racheck run --exec`."""
import json
import sys


def type2(n_rb: int, field: int) -> dict[str, object]:
    """Replace the arithmetic with a call to your own decoder."""
    if field >= n_rb * (n_rb + 1) // 2:
        return {"reject": True}
    length, start = field // n_rb + 1, field % n_rb
    if start + length > n_rb:
        length, start = n_rb + 2 - length, n_rb - 1 - start
    prbs = list(range(start, start + length))
    return {"slot0": prbs, "slot1": prbs}


def say(message: dict[str, object]) -> None:
    print(json.dumps(message), flush=True)


say({"racheck": 1, "name": "example", "version": "1.0", "families": ["lte.dl.type2"]})
for line in sys.stdin:
    request = json.loads(line)
    say(type2(request["n_rb"], request["field"]))
