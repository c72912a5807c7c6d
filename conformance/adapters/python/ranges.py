"""Precomputed answers over byte ranges, under a Merkle root, as a black-box adapter. An example, not for real data.

Each audit hashes one range of the file with a seed. The server keeps the tree without the answers, which it has to
compute. The verifier moves on to the next seed when it has accepted a proof.
"""

import hashlib
import hmac
import secrets

from protocol import Result, accept, pack, reject, serve, split, unpack

BLOCK_SIZE = 64
RANGE_SIZE = 48
DEPTH = 5
AUDITS = 1 << DEPTH


def seed_of(key: str, number: int) -> str:
    return hmac.digest(key.encode(), bytes([number]), "sha256").hex()


def answer(seed: str, content: bytes) -> str:
    start = int(seed, 16) % max(1, len(content) - RANGE_SIZE + 1)
    return hmac.digest(seed.encode(), content[start:start + RANGE_SIZE], "sha256").hex()


def parent(left: str, right: str) -> str:
    return hashlib.sha256(f"{left} {right}".encode(errors="replace")).hexdigest()


def describe() -> Result:
    return accept(blockSize=BLOCK_SIZE, rangeSize=RANGE_SIZE, audits=AUDITS)


def setup(data: str) -> Result:
    key, content = secrets.token_hex(32), bytes.fromhex(data)
    # An answer's sibling is a salt, so that no path gives another answer away.
    salts = [secrets.token_hex(32) for _ in range(AUDITS)]
    levels = [[parent(answer(seed_of(key, number), content), salt) for number, salt in enumerate(salts)]]
    while len(levels[-1]) > 1:
        levels.append(list(map(parent, levels[-1][::2], levels[-1][1::2])))
    state = pack({"key": key, "root": levels[-1][0], "spent": 0})
    return accept(blocks=split(data, BLOCK_SIZE), extra=pack([salts, levels]), state=state, sample=1)


def challenge(state: str) -> Result:
    owner = unpack(state)
    if owner["spent"] == AUDITS:
        return reject("all seeds are spent")
    return accept(challenge=pack([owner["spent"], seed_of(owner["key"], owner["spent"])]))


def prove(blocks: list[str], tags: list[str], extra: str, challenge: str) -> Result:
    (number, seed), (salts, levels) = unpack(challenge), unpack(extra)
    path = [salts[number]] + [level[number >> height ^ 1] for height, level in enumerate(levels[:-1])]
    return accept(proof=pack({"leaf": answer(seed, bytes.fromhex("".join(blocks))), "path": path}))


def verify(state: str, challenge: str, proof: str) -> Result:
    owner = unpack(state)
    try:
        node, path = unpack(proof)["leaf"], list(unpack(proof)["path"])
    except (ValueError, TypeError, KeyError):
        return reject("the proof is malformed")
    if len(path) != DEPTH + 1:
        return reject("the path has the wrong length")
    for height, sibling in enumerate(path):
        node = parent(sibling, node) if 2 * owner["spent"] >> height & 1 else parent(node, sibling)
    if node != owner["root"]:
        return reject("the path does not lead to the root")
    return accept(state=pack({**owner, "spent": owner["spent"] + 1}))


if __name__ == "__main__":
    serve("byte ranges", describe, setup, challenge, prove, verify)
