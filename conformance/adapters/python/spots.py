"""A spot check with a MAC for each block, as a black-box adapter. An example, not for real data.

The server shows the challenged blocks with their MACs. Its proof is a JSON list, with bytes in base64.
"""

import hmac
import random
import secrets
from base64 import b64decode, b64encode

from protocol import Result, accept, pack, reject, serve, split, unpack

BLOCK_SIZE = 96
SAMPLE = 12


def mac(key: str, index: int, block: bytes) -> bytes:
    return hmac.digest(key.encode(), index.to_bytes(8, "big") + block, "sha256")


def drawn(challenge: str) -> list[int]:
    """Indices, drawn with replacement."""
    asked = unpack(challenge)
    return random.Random(asked["seed"]).choices(range(asked["count"]), k=SAMPLE)


def describe() -> Result:
    return accept(blockSize=BLOCK_SIZE)


def setup(data: str) -> Result:
    key, blocks = secrets.token_hex(32), split(data, BLOCK_SIZE)
    tags = [mac(key, index, bytes.fromhex(block)).hex() for index, block in enumerate(blocks)]
    return accept(blocks=blocks, tags=tags, state=pack({"key": key, "count": len(blocks)}), sample=SAMPLE)


def challenge(state: str) -> Result:
    return accept(challenge=pack({"seed": secrets.token_hex(16), "count": unpack(state)["count"]}))


def prove(blocks: list[str], tags: list[str], extra: str, challenge: str) -> Result:
    if len(blocks) < unpack(challenge)["count"]:
        return reject("blocks are missing")
    shown = [{"block": blocks[index], "mac": tags[index]} for index in drawn(challenge)]
    answers = [{name: b64encode(bytes.fromhex(value)).decode() for name, value in each.items()} for each in shown]
    return accept(proof=pack({"answers": answers}))


def verify(state: str, challenge: str, proof: str) -> Result:
    try:
        answers = [(b64decode(each["block"]), b64decode(each["mac"])) for each in unpack(proof)["answers"]]
    except (ValueError, TypeError, KeyError):
        return reject("the proof is malformed")
    key, indices = unpack(state)["key"], drawn(challenge)
    if len(answers) != len(indices):
        return reject("there is not one answer for each index")
    valid = all(hmac.compare_digest(mac(key, index, block), tag) for index, (block, tag) in zip(indices, answers))
    return accept() if valid else reject("a MAC is wrong")


if __name__ == "__main__":
    serve("spot check", describe, setup, challenge, prove, verify)
