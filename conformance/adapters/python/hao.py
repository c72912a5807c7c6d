"""Hao et al.'s RSA protocol as a black-box adapter. An example, not for real data.

It follows figure 3 of Barsoum and Hasan, "On Verifying Dynamic Multiple Data Copies over Cloud Servers".
The verifier keeps a tag for each block, the server keeps only the blocks, and an audit covers them all.
"""

import functools
import hmac
import json
import secrets
import sys
from typing import Any

BLOCK_SIZE = 96
MODULUS_BYTES = 64  # Far too few for real use, but quick in pure Python.
ACCEPT = {"verdict": "accept"}
REJECT = {"verdict": "reject"}
Result = dict[str, Any]


def pack(value: object) -> str:
    return json.dumps(value).encode().hex()


def unpack(opaque: str) -> Any:
    return json.loads(bytes.fromhex(opaque))


def prime(bits: int) -> int:
    """Fermat's test is enough for candidates that are drawn at random."""
    while True:
        candidate = secrets.randbits(bits) | 3 << (bits - 2) | 1
        if all(candidate % small for small in range(3, 2000, 2)) and all(
            pow(base, candidate - 1, candidate) == 1 for base in (2, 3, 5, 7)
        ):
            return candidate


@functools.cache
def public_key() -> tuple[int, int]:
    """N and a random square g. Nothing below needs the factors."""
    n = prime(4 * MODULUS_BYTES) * prime(4 * MODULUS_BYTES)
    return n, pow(secrets.randbelow(n), 2, n)


def number(block: str) -> int:
    return int.from_bytes(bytes.fromhex(block), "big")


def coefficient(r: str, j: int) -> int:
    return int.from_bytes(hmac.digest(bytes.fromhex(r), j.to_bytes(8, "big"), "sha256")[:16], "big")


def hello(protocol: int) -> Result:
    suite = {"suite": "black-box", "roles": ["owner", "prover", "verifier"]}
    return {"protocol": 1, "name": "Hao et al.", "suites": [suite]}


def describe() -> Result:
    return {**ACCEPT, "blockSize": BLOCK_SIZE, "updates": ["modify", "append", "insert", "delete"]}


def setup(data: str) -> Result:
    n, g = public_key()
    blocks = [data[at:at + 2 * BLOCK_SIZE] for at in range(0, len(data), 2 * BLOCK_SIZE)]
    owner = {"n": n, "g": g, "tags": [pow(g, number(block), n) for block in blocks]}
    return {**ACCEPT, "blocks": blocks, "extra": pack(n), "state": pack(owner)}


def challenge(state: str) -> Result:
    owner = unpack(state)
    r, owner["s"] = secrets.token_hex(16), secrets.randbelow(owner["n"])
    # The server must not learn s, so it goes into the state.
    return {**ACCEPT, "challenge": pack([r, pow(owner["g"], owner["s"], owner["n"])]), "state": pack(owner)}


def prove(blocks: list[str], tags: list[str], extra: str, challenge: str) -> Result:
    r, g_s = unpack(challenge)
    exponent = sum(coefficient(r, j) * number(block) for j, block in enumerate(blocks))
    return {**ACCEPT, "proof": pow(g_s, exponent, unpack(extra)).to_bytes(MODULUS_BYTES, "big").hex()}


def verify(state: str, challenge: str, proof: str) -> Result:
    owner, (r, _) = unpack(state), unpack(challenge)
    n, product = owner["n"], 1
    for j, tag in enumerate(owner["tags"]):
        product = product * pow(tag, coefficient(r, j), n) % n
    expected = pow(product, owner["s"], n).to_bytes(MODULUS_BYTES, "big").hex()
    return ACCEPT if hmac.compare_digest(proof, expected) else REJECT


def update(blocks: list[str], tags: list[str], extra: str, state: str, op: str, index: int, block: str) -> Result:
    owner = unpack(state)
    replaced = slice(index, index + 1 if op in ("modify", "delete") else index)
    blocks[replaced] = written = [] if op == "delete" else [block]
    owner["tags"][replaced] = [pow(owner["g"], number(new), owner["n"]) for new in written]
    return {**ACCEPT, "blocks": blocks, "extra": extra, "state": pack(owner)}


METHODS: dict[str, Any] = {f.__name__: f for f in (hello, describe, setup, challenge, prove, verify, update)}

if __name__ == "__main__":
    for call in map(json.loads, sys.stdin):
        result = METHODS[call["method"]](**call["params"])
        print(json.dumps({"jsonrpc": "2.0", "id": call["id"], "result": result}), flush=True)
