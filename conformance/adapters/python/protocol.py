"""What the examples with JSON proofs share: the transport of the black-box protocol, and its opaque values."""

import json
import sys
from collections.abc import Callable
from typing import Any

Result = dict[str, Any]


def accept(**outputs: object) -> Result:
    return {"verdict": "accept", **outputs}


def reject(reason: str) -> Result:
    return {"verdict": "reject", "reason": reason}


def pack(value: object) -> str:
    return json.dumps(value).encode().hex()


def unpack(opaque: str) -> Any:
    return json.loads(bytes.fromhex(opaque))


def split(data: str, size: int) -> list[str]:
    return [data[at:at + 2 * size] for at in range(0, len(data), 2 * size)]


def serve(name: str, *methods: Callable[..., Result]) -> None:
    suite = {"suite": "black-box", "roles": ["owner", "prover", "verifier"]}
    named = {method.__name__: method for method in methods}
    named["hello"] = lambda protocol: {"protocol": 1, "name": name, "suites": [suite]}
    for call in map(json.loads, sys.stdin):
        result = named[call["method"]](**call["params"])
        print(json.dumps({"jsonrpc": "2.0", "id": call["id"], "result": result}), flush=True)
