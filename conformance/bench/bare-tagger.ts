// A process that tags blocks of its own: as many as each message asks for. It sends nothing back but a sign.
import { beginFile, makerOf, randomBlocks } from "./files.js";
import { BLOCK_SIZE } from "./section.js";

const make = makerOf(beginFile("wang/v1", { blockSize: BLOCK_SIZE }));

process.on("message", (count: number) => {
  randomBlocks(count, BLOCK_SIZE).forEach(make);
  process.send?.("done");
});
