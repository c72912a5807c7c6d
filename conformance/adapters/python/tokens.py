"""Ateniese et al.'s precomputed tokens as a black-box adapter. An example, not for real data.

It follows figure 1 of Barsoum and Hasan, "On Verifying Dynamic Multiple Data Copies over Cloud Servers".
The owner computes the answer to every future challenge, and the server keeps those tokens encrypted.
Appended blocks join the rows of the first blocks in turn, and a token covers whole rows.
"""

import hmac
import json
import secrets
import sys
from typing import Any

BLOCK_SIZE = 128
TOKENS = 64  # t
ROWS_A_TOKEN = 32  # r
DELETED = b"DBlock".hex()
Result = dict[str, Any]


def accept(**outputs: object) -> Result:
    return {"verdict": "accept", **outputs}


def reject(reason: str) -> Result:
    return {"verdict": "reject", "reason": reason}


def prf(key: object, *inputs: object) -> int:
    """Stands for f and h, and makes the pad and the MAC of E."""
    return int.from_bytes(hmac.digest(str(key).encode(), json.dumps(inputs).encode(), "sha256"), "big")


def drawn_rows(k: int, rows: int) -> list[int]:
    """The first r values of the permutation g_k: a Fisher-Yates shuffle that stops early."""
    order = list(range(rows))
    for at in range(min(ROWS_A_TOKEN, rows)):
        other = at + prf(k, at) % (rows - at)
        order[at], order[other] = order[other], order[at]
    return order[:ROWS_A_TOKEN]


def answer(k: int, c: int, rows: int, blocks: dict[int, str]) -> int:
    """The share of these blocks, given by index, in a token."""
    z, drawn = 0, set(drawn_rows(k, rows))
    for j, block in blocks.items():
        if j % rows in drawn:
            z ^= prf(c, j, block)
    return z


def keys(owner: Result, i: int) -> tuple[int, int, int]:
    return prf(owner["W"], i), prf(owner["Z"], i), owner["rows"]


def seal(owner: Result, i: int, v: int) -> str:
    """E_K(ctr, i, v), in the manner of SIV: the MAC is the pad's nonce."""
    mac = prf(owner["K"], "mac", owner["ctr"], i, v)
    return f"{mac:064x}{v ^ prf(owner['K'], 'pad', mac):064x}"


def unseal(owner: Result, i: int, sealed: str) -> int | None:
    if len(sealed) != 128:
        return None
    v = int(sealed[64:], 16) ^ prf(owner["K"], "pad", int(sealed[:64], 16))
    return v if hmac.compare_digest(seal(owner, i, v), sealed) else None


def token_at(extra: str, i: int) -> str:
    return extra[128 * i:128 * (i + 1)]


def save(owner: Result) -> str:
    return json.dumps(owner).encode().hex()


def load(state: str) -> Any:
    return json.loads(bytes.fromhex(state))


def outsource(owner: Result, blocks: list[str], tokens: list[int]) -> Result:
    extra = "".join(seal(owner, i, v) for i, v in enumerate(tokens))
    return accept(blocks=blocks, extra=extra, state=save(owner), sample=ROWS_A_TOKEN)


def hello(protocol: int) -> Result:
    roles = ["owner", "prover", "verifier"]
    return {"protocol": 1, "name": "Ateniese et al.", "suites": [{"suite": "black-box", "roles": roles}]}


def describe() -> Result:
    return accept(blockSize=BLOCK_SIZE, audits=TOKENS, updates=["modify", "append", "delete"])


def setup(data: str) -> Result:
    content = bytes.fromhex(data)
    blocks = [content[at:at + BLOCK_SIZE].hex() for at in range(0, len(content), BLOCK_SIZE)]
    owner: Result = {name: secrets.token_hex(32) for name in "WZK"}
    owner.update(rows=len(blocks), ctr=0, spent=0)
    return outsource(owner, blocks, [answer(*keys(owner, i), dict(enumerate(blocks))) for i in range(TOKENS)])


def challenge(state: str) -> Result:
    owner = load(state)
    i = owner["spent"]
    if i == TOKENS:
        return reject("all tokens are spent")
    return accept(challenge=save({"i": i, "keys": keys(owner, i)}), state=save({**owner, "spent": i + 1}))


def prove(blocks: list[str], tags: list[str], extra: str, challenge: str) -> Result:
    asked = load(challenge)
    k, c, rows = asked["keys"]
    return accept(proof=f"{answer(k, c, rows, dict(enumerate(blocks))):064x}{token_at(extra, asked['i'])}")


def verify(state: str, challenge: str, proof: str) -> Result:
    v = unseal(load(state), load(challenge)["i"], proof[64:])
    if v is None:
        return reject("the token is not the current one for this challenge")
    return accept() if hmac.compare_digest(proof[:64], f"{v:064x}") else reject("the answer is not the token's")


def update(blocks: list[str], tags: list[str], extra: str, state: str, op: str, index: int, block: str) -> Result:
    owner = load(state)
    old = {} if op == "append" else {index: blocks[index]}
    new = {index: DELETED if op == "delete" else block}
    tokens = []
    # Every token is sealed again, so that the server cannot tell which ones cover the block.
    for i in range(TOKENS):
        v = unseal(owner, i, token_at(extra, i))
        if v is None:
            return reject(f"token {i} is not the current one")
        tokens.append(v ^ answer(*keys(owner, i), old) ^ answer(*keys(owner, i), new))
    blocks[index:index + 1] = new.values()
    return outsource({**owner, "ctr": owner["ctr"] + 1}, blocks, tokens)


if __name__ == "__main__":
    methods: dict[str, Any] = {f.__name__: f for f in (hello, describe, setup, challenge, prove, verify, update)}
    for line in sys.stdin:
        request = json.loads(line)
        reply = {"jsonrpc": "2.0", "id": request["id"], "result": methods[request["method"]](**request["params"])}
        print(json.dumps(reply), flush=True)
