import { type Glossary, secretTerms, terms } from "../../cases/terms.js";

export const MUR_GLOSSARY: Glossary = [
  ...secretTerms({
    authorization: "A fixed signature that lets whoever has it audit the file.",
  }),
  ...terms({
    level: "The node's distance from the root.",
    rank: "The number of replicas under the node.",
    points: "Each replica's hash H, which its tag covers.",
  }),
];
