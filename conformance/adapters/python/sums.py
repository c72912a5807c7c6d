"""Shacham and Waters's private scheme as a black-box adapter. An example, not for real data.

A tag is a MAC that is linear in the block's sectors. A proof is one sum for each sector and one for the tags,
as JSON with numbers of 255 bits. An audit covers every block.
"""

import hmac
import secrets

from protocol import Result, accept, pack, reject, serve, split, unpack

MODULUS = 2**255 - 19
SECTOR_SIZE = 31
SECTORS = 3


def prf(key: str, *inputs: object) -> int:
    return int.from_bytes(hmac.digest(key.encode(), repr(inputs).encode(), "sha512"), "big") % MODULUS


def sectors_of(block: str) -> list[int]:
    return [int(sector, 16) for sector in split(block.ljust(2 * SECTORS * SECTOR_SIZE, "0"), SECTOR_SIZE)]


def weigh(key: str, values: list[int]) -> int:
    return sum(prf(key, "weight", at) * value for at, value in enumerate(values)) % MODULUS


def decode(tag: str) -> int | None:
    return int(tag, 16) if len(tag) == 64 and 0 < int(tag, 16) < MODULUS else None


def describe() -> Result:
    return accept(blockSize=SECTORS * SECTOR_SIZE, sectors={"size": SECTOR_SIZE, "modulus": f"{MODULUS:064x}"})


def setup(data: str) -> Result:
    key, blocks = secrets.token_hex(32), split(data, SECTORS * SECTOR_SIZE)
    tags = [(prf(key, index) + weigh(key, sectors_of(block))) % MODULUS for index, block in enumerate(blocks)]
    return accept(blocks=blocks, tags=[f"{tag:064x}" for tag in tags], state=pack([key, len(blocks)]))


def challenge(state: str) -> Result:
    return accept(challenge=secrets.token_hex(16))


def prove(blocks: list[str], tags: list[str], extra: str, challenge: str) -> Result:
    sums = [weigh(challenge, list(column)) for column in zip(*map(sectors_of, blocks))]
    return accept(proof=pack({"sigma": f"{weigh(challenge, [int(tag, 16) for tag in tags]):064x}", "mu": sums}))


def verify(state: str, challenge: str, proof: str) -> Result:
    key, count = unpack(state)
    try:
        sigma, sums = decode(unpack(proof)["sigma"]), list(unpack(proof)["mu"])
    except (ValueError, TypeError, KeyError):
        return reject("the proof is malformed")
    if len(sums) != SECTORS or not all(type(each) is int and 0 <= each < MODULUS for each in sums):
        return reject("there is not one residue for each sector")
    expected = (weigh(challenge, [prf(key, index) for index in range(count)]) + weigh(key, sums)) % MODULUS
    return accept() if sigma == expected else reject("the sums do not match")


if __name__ == "__main__":
    serve("Shacham and Waters", describe, setup, challenge, prove, verify)
