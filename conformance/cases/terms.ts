/** What a field of a message means, for `pdp inspect`. */
export interface Term {
  readonly meaning: string;
  /** Where the spec defines it, if that is not the section of the message's own suite. */
  readonly section?: string;
  /** Its value is never shown. */
  readonly secret?: true;
}

/** A key is a field's name, which the enclosing field or message can narrow, as in `challenge.state`. */
export type Glossary = readonly (readonly [string, Term])[];

type Meanings = Readonly<Record<string, string>>;

export const terms = (meanings: Meanings, section?: string): Glossary =>
  Object.entries(meanings).map(([name, meaning]) => [
    name,
    { meaning, section: section && `spec/${section}` },
  ]);

export const secretTerms = (meanings: Meanings): Glossary =>
  terms(meanings).map(([name, term]) => [name, { ...term, secret: true }]);
