"""Runs an example with one deliberate fault: python3 faulty.py NAME. Without a name, it lists the faults."""

import sys
from pathlib import Path
from typing import NamedTuple


class Fault(NamedTuple):
    example: str
    case: str  # The case that is meant to catch it.
    edits: dict[str, str]  # Each key occurs once in the example's source.


NUMBER = 'int.from_bytes(bytes.fromhex(block), "big")'
COMPARISON = "hmac.compare_digest(proof, expected)"
FRESH_VALUES = 'secrets.token_hex(16), secrets.randbelow(owner["n"])'
SHUFFLE = "    order = list(range(rows))\n"
WEIGHT = 'j.to_bytes(8, "big")'
TWO_COPIES = {'"blockSize": BLOCK_SIZE,': '"blockSize": BLOCK_SIZE, "copies": 2,'}

FAULTS = {
    "first-64-bytes": Fault("tokens", "coverage/every-byte", {"prf(c, j, block)": "prf(c, j, block[:128])"}),
    "top-bits-lost": Fault("hao", "coverage/top-bits", {
        NUMBER: 'int.from_bytes(bytes(b if at % 32 else b & 0x3F for at, b in enumerate(bytes.fromhex(block))), "big")',
    }),
    "short-sector-dropped": Fault("tokens", "coverage/short-last-block", {
        "prf(c, j, block)": "prf(c, j, block[:len(block) // 64 * 64])",
    }),
    "last-block-never-challenged": Fault("tokens", "coverage/every-block", {
        SHUFFLE: "    rows = max(1, rows - 1)\n" + SHUFFLE,
    }),
    "one-byte-indices": Fault("tokens", "coverage/last-blocks", {SHUFFLE: "    rows = min(256, rows)\n" + SHUFFLE}),
    "odd-count-fails": Fault("hao", "honest/3-blocks", {
        "enumerate(blocks))": "enumerate(blocks[:len(blocks) // 2 * 2]))",
    }),
    "one-is-refused": Fault("hao", "honest/zeros", {COMPARISON: COMPARISON + " and product != 1"}),
    "constant-seed": Fault("hao", "fresh/challenges", {FRESH_VALUES: '"00", 12345'}),
    "seeded-at-start": Fault("hao", "fresh/after-restart", {
        "import secrets\n": "import random\nimport secrets\nrandom.seed(1)\n",
        FRESH_VALUES: 'random.randbytes(16).hex(), random.randrange(owner["n"])',
    }),
    "tokens-wrap-around": Fault("tokens", "fresh/audit-limit", {'i = owner["spent"]': 'i = owner["spent"] % TOKENS'}),
    "equal-coefficients": Fault("hao", "storage/blocks-reordered", {WEIGHT: 'b""'}),
    "block-count-from-server": Fault("hao", "storage/blocks-lost", {
        '"big").hex()}': '"big").hex() + f"{len(blocks):04x}"}',
        'enumerate(owner["tags"])': 'enumerate(owner["tags"][:int("0" + proof[-4:], 16)])',
        COMPARISON: "hmac.compare_digest(proof[:-4], expected)",
    }),
    "keys-shared-by-files": Fault("tokens", "storage/other-file", {"secrets.token_hex(32)": "name"}),
    "token-number-unchecked": Fault("tokens", "replay/old-proof", {'owner["ctr"], i, v)': 'owner["ctr"], v)'}),
    "counter-not-raised": Fault("tokens", "rollback/modify", {'owner["ctr"] + 1': 'owner["ctr"]'}),
    "appends-not-covered": Fault("tokens", "update/append", {"if j % rows in drawn": "if j in drawn"}),
    "tags-from-server": Fault("hao", "update/damaged-storage", {
        'owner["tags"][replaced] =': 'owner["tags"] =',
        "for new in written]": "for new in blocks]",
    }),
    "prefix-compared": Fault("hao", "proof/truncated", {COMPARISON: "expected.startswith(proof)"}),
    "crash-on-empty": Fault("hao", "proof/empty", {COMPARISON: "int(proof, 16) == int(expected, 16)"}),
    "equal-copies": Fault("hao", "copies/duplicated", {
        **TWO_COPIES,
        "len(data), 2 * BLOCK_SIZE)]": "len(data), 2 * BLOCK_SIZE)] * 2",
    }),
    "first-copy-only": Fault("hao", "copies/lost", {
        **TWO_COPIES,
        '"blocks": blocks, "extra": pack(n)': '"blocks": blocks * 2, "extra": pack(n)',
        "enumerate(blocks))": "enumerate(blocks[:len(blocks) // 2]))",
    }),
}


def run(fault: Fault) -> None:
    path = Path(__file__).with_name(f"{fault.example}.py")
    source = path.read_text(encoding="utf-8")
    for old, new in fault.edits.items():
        if source.count(old) != 1:
            sys.exit(f"{path.name} must hold {old!r} exactly once")
        source = source.replace(old, new)
    exec(compile(source, f"faulty {path.name}", "exec"), {"__name__": "__main__"})


if __name__ == "__main__":
    if len(sys.argv) == 1:
        for name, fault in FAULTS.items():
            print(f"{name:28} {fault.example:7} {fault.case}")
    elif sys.argv[1] in FAULTS:
        run(FAULTS[sys.argv[1]])
    else:
        sys.exit(f"there is no fault {sys.argv[1]!r}: run this without a name for the list")
