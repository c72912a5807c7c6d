"""Runs a variant of an example that is unusual but sound: python3 sound.py NAME. Without a name, it lists them."""

from faulty import Variant, main

SOUND = {
    "single-bytes": Variant("spots", "*", {"BLOCK_SIZE = 96": "BLOCK_SIZE = 1"}),
    "small-files-only": Variant("spots", "*", {
        "blockSize=BLOCK_SIZE": "blockSize=BLOCK_SIZE, maxBlocks=40",
        "    tags = [mac": "    assert len(blocks) <= 40\n    tags = [mac",
    }),
    "extra-answers-ignored": Variant("spots", "*", {"len(answers) != len(indices)": "len(answers) < len(indices)"}),
    "padded-proof": Variant("tokens", "*", {
        """{token_at(extra, asked['i'])}")""": """{token_at(extra, asked['i'])}" + "00" * 100)""",
        "proof[64:])": "proof[64:192])",
    }),
}

if __name__ == "__main__":
    main(SOUND)
