import { type Glossary, terms } from "../../cases/terms.js";

export const GRITTI_GLOSSARY: Glossary = terms({
  h: "A generator, which a sector is the exponent of in a tag.",
  w: "The tag of the first generator, with which a prover blinds its proof.",
  c: "The product of the challenged blocks' tags, each raised to its coefficient; v1 blinds it.",
  R: "A commitment to the masks.",
  B: "A generator raised to a masked sum.",
  z: "A masked sum.",
  U: "A commitment to the masks of an update proof.",
  C: "A generator raised to a masked sector of the written block.",
  d: "A power of the written block's tag.",
  ranks: "A block's place in the order, as a fraction that never changes.",
  stored: "The block, behind its random sector.",
});
