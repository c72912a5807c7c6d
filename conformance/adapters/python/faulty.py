"""Runs an example with one deliberate fault: python3 faulty.py NAME. Without a name, it lists the faults."""

import sys
from pathlib import Path
from typing import NamedTuple


class Variant(NamedTuple):
    example: str
    case: str  # The case that is meant to catch a fault.
    edits: dict[str, str]  # Each key occurs once in the example's source.


NUMBER = 'int.from_bytes(bytes.fromhex(block), "big")'
COMPARISON = "hmac.compare_digest(proof, expected)"
FRESH_VALUES = 'secrets.token_hex(16), secrets.randbelow(owner["n"])'
SHUFFLE = "    order = list(range(rows))\n"
WEIGHT = 'j.to_bytes(8, "big")'
ANSWER_COUNT = "len(answers) != len(indices)"
TWO_COPIES = {'"blockSize": BLOCK_SIZE,': '"blockSize": BLOCK_SIZE, "copies": 2,'}

FAULTS = {
    "first-64-bytes": Variant("tokens", "coverage/every-byte", {"prf(c, j, block)": "prf(c, j, block[:128])"}),
    "top-bits-lost": Variant("hao", "coverage/top-bits", {
        NUMBER: 'int.from_bytes(bytes(b if at % 32 else b & 0x3F for at, b in enumerate(bytes.fromhex(block))), "big")',
    }),
    "short-sector-dropped": Variant("tokens", "coverage/short-last-block", {
        "prf(c, j, block)": "prf(c, j, block[:len(block) // 64 * 64])",
    }),
    "last-block-never-challenged": Variant("tokens", "coverage/every-block", {
        SHUFFLE: "    rows = max(1, rows - 1)\n" + SHUFFLE,
    }),
    "one-byte-indices": Variant("tokens", "coverage/last-blocks", {SHUFFLE: "    rows = min(256, rows)\n" + SHUFFLE}),
    "odd-count-fails": Variant("hao", "honest/3-blocks", {
        "enumerate(blocks))": "enumerate(blocks[:len(blocks) // 2 * 2]))",
    }),
    "one-is-refused": Variant("hao", "honest/zeros", {COMPARISON: COMPARISON + " and product != 1"}),
    "constant-seed": Variant("hao", "fresh/challenges", {FRESH_VALUES: '"00", 12345'}),
    "seeded-at-start": Variant("hao", "fresh/after-restart", {
        "import secrets\n": "import random\nimport secrets\nrandom.seed(1)\n",
        FRESH_VALUES: 'random.randbytes(16).hex(), random.randrange(owner["n"])',
    }),
    "tokens-wrap-around": Variant("tokens", "fresh/audit-limit", {'i = owner["spent"]': 'i = owner["spent"] % TOKENS'}),
    "equal-coefficients": Variant("hao", "storage/blocks-reordered", {WEIGHT: 'b""'}),
    "block-count-from-server": Variant("hao", "storage/blocks-lost", {
        '"big").hex()}': '"big").hex() + f"{len(blocks):04x}"}',
        'enumerate(owner["tags"])': 'enumerate(owner["tags"][:int("0" + proof[-4:], 16)])',
        COMPARISON: "hmac.compare_digest(proof[:-4], expected)",
    }),
    "keys-shared-by-files": Variant("tokens", "storage/other-file", {"secrets.token_hex(32)": "name"}),
    "token-number-unchecked": Variant("tokens", "replay/old-proof", {'owner["ctr"], i, v)': 'owner["ctr"], v)'}),
    "counter-not-raised": Variant("tokens", "rollback/modify", {'owner["ctr"] + 1': 'owner["ctr"]'}),
    "appends-not-covered": Variant("tokens", "update/append", {"if j % rows in drawn": "if j in drawn"}),
    "tags-from-server": Variant("hao", "update/damaged-storage", {
        'owner["tags"][replaced] =': 'owner["tags"] =',
        "for new in written]": "for new in blocks]",
    }),
    "prefix-compared": Variant("hao", "proof/truncated", {COMPARISON: "expected.startswith(proof)"}),
    "crash-on-empty": Variant("hao", "proof/empty", {COMPARISON: "int(proof, 16) == int(expected, 16)"}),
    "equal-copies": Variant("hao", "copies/duplicated", {
        **TWO_COPIES,
        "len(data), 2 * BLOCK_SIZE)]": "len(data), 2 * BLOCK_SIZE)] * 2",
    }),
    "first-copy-only": Variant("hao", "copies/lost", {
        **TWO_COPIES,
        '"blocks": blocks, "extra": pack(n)': '"blocks": blocks * 2, "extra": pack(n)',
        "enumerate(blocks))": "enumerate(blocks[:len(blocks) // 2]))",
    }),
    "field-prefix-compared": Variant("spots", "proof/fields-cut", {
        "hmac.compare_digest(mac(key, index, block), tag)": "mac(key, index, block).startswith(tag)",
    }),
    "one-byte-suffices": Variant("hao", "proof/truncated", {COMPARISON: 'proof != "" and expected.startswith(proof)'}),
    "answers-not-counted": Variant("spots", "proof/lists-edited", {ANSWER_COUNT: "not answers"}),
    "crash-on-empty-list": Variant("spots", "proof/lists-edited", {
        ANSWER_COUNT: "not answers[0] or " + ANSWER_COUNT,
    }),
    "crash-hides-answers": Variant("spots", "proof/lists-edited", {ANSWER_COUNT: "not answers[0]"}),
    "root-as-leaf": Variant("ranges", "proof/fields-borrowed", {"len(path) != DEPTH + 1": "len(path) > DEPTH + 1"}),
    "zero-sums-undecoded": Variant("sums", "proof/fields-filled", {
        "sigma == expected": "sigma == (expected if any(sums) else None)",
        "    return int(tag, 16) if": "    1 / int(tag, 16)\n    return int(tag, 16) if",
        "except (ValueError,": "except (ZeroDivisionError, ValueError,",
    }),
    "length-from-proof": Variant("hao", "proof/short-constants", {
        '"proof": pow(': '"proof": f"{MODULUS_BYTES:024x}" + pow(',
        COMPARISON: 'len(proof) == 24 + 2 * int("0" + proof[:24], 16) and expected.startswith(proof[24:])',
    }),
    "crash-hides-64-bytes": Variant("spots", "coverage/every-byte", {
        "    tags = [mac": "    blocks[1]\n    tags = [mac",
        '"big") + block,': '"big") + block[:64],',
    }),
    "tiny-file-unchecked": Variant("ranges", "coverage/tiny-files", {
        "content[start:start + RANGE_SIZE]": "content[start:start + min(RANGE_SIZE, len(content) // 10 * 10)]",
    }),
    "four-byte-challenge": Variant("sums", "fresh/challenge-size", {"token_hex(16)": "token_hex(4)"}),
    "four-byte-seed-field": Variant("spots", "fresh/challenge-size", {"secrets.token_hex(16)": "secrets.randbits(32)"}),
    "secret-from-data": Variant("sums", "fresh/secrets", {"secrets.token_hex(32)": 'f"{prf(data):064x}"'}),
    "secret-from-fixed-seed": Variant("ranges", "fresh/secrets", {"key, content = secrets.token_hex(32)": (
        'key, content = parent("fixed", "seed")'
    )}),
    "wide-sectors": Variant("sums", "storage/residues", {"SECTOR_SIZE = 31": "SECTOR_SIZE = 32"}),
    "wide-sectors-undeclared": Variant("sums", "storage/residues", {
        "SECTOR_SIZE = 31": "SECTOR_SIZE = 20",
        "2**255 - 19": "2**159 + 2**107 + 1",
        ', sectors={"size": SECTOR_SIZE, "modulus": f"{MODULUS:064x}"}': "",
    }),
    "sample-undeclared": Variant("spots", "coverage/every-block", {", sample=SAMPLE": "", "SAMPLE = 12": "SAMPLE = 4"}),
    "prover-crashes-on-loss": Variant("spots", "storage/blocks-lost", {'return reject("blocks are missing")': "pass"}),
    "prover-hangs-on-loss": Variant("spots", "storage/blocks-lost", {
        'return reject("blocks are missing")': "blocks and input()",
    }),
}


def run(variant: Variant) -> None:
    path = Path(__file__).with_name(f"{variant.example}.py")
    source = path.read_text(encoding="utf-8")
    for old, new in variant.edits.items():
        if source.count(old) != 1:
            sys.exit(f"{path.name} must hold {old!r} exactly once")
        source = source.replace(old, new)
    exec(compile(source, f"variant of {path.name}", "exec"), {"__name__": "__main__"})


def main(variants: dict[str, Variant]) -> None:
    if len(sys.argv) == 1:
        for name, variant in variants.items():
            print(f"{name:28} {variant.example:7} {variant.case}")
    elif sys.argv[1] in variants:
        run(variants[sys.argv[1]])
    else:
        sys.exit(f"there is no variant {sys.argv[1]!r}: run this without a name for the list")


if __name__ == "__main__":
    main(FAULTS)
