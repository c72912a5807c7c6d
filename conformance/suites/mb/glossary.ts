import { type Glossary, terms } from "../../cases/terms.js";

export const MB_GLOSSARY: Glossary = terms({
  blockNumber: "The number that the block's tag covers.",
  "table.version": "How often the block has been written.",
});
