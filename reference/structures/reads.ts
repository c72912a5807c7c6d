import { must } from "../primitives/must.js";

export function checkReadCount(returned: number, asked: number): void {
  must(returned === asked, "READ-2", `${returned} blocks were returned, and ${asked} were asked for`);
}

export function checkReadBlock(authentic: boolean, index: number): void {
  must(authentic, "READ-3", `the block returned for index ${index} is not the one that the owner stored`);
}
