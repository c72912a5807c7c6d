import { type Glossary, terms } from "../../cases/terms.js";

export const MULTICOPY_GLOSSARY: Glossary = terms(
  {
    separateTags: "1 if each copy has its own tag, which allows a search for corrupted copies.",
    sigmas: "The product of the challenged tags, for each copy apart.",
  },
  "multicopy.md#finding-the-corrupted-copies",
);
