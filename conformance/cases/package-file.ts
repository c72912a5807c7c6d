// This file runs from dist/ as the command, and from the source under the tests.
const ROOT = new URL(import.meta.url.endsWith(".ts") ? "../../" : "../../../", import.meta.url);

/** A file or folder that ships with the package, such as `spec/`. */
export const packageFile = (path: string): URL => new URL(path, ROOT);
