import { type Glossary, terms } from "../../cases/terms.js";

export const TB_GLOSSARY: Glossary = terms({
  roots: "The root of each copy's tree.",
  metadata: "The hash of the file's name and its directory's root.",
});
