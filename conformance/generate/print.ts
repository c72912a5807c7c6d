/** The levels of a vector file that get lines of their own: down to the fields of a vector. */
const OPEN_LEVELS = 5;

/** JSON with a line for each field of a vector, which keeps diffs readable and files small. */
export function printVectorFile(value: unknown, level = 0): string {
  const flat = JSON.stringify(value);
  if (typeof value !== "object" || value === null || level >= OPEN_LEVELS || flat.length <= 2) return flat;
  const indent = " ".repeat(level);
  const fields = Object.entries(value).filter(([, field]) => field !== undefined);
  const lines = fields.map(([name, field]) => {
    const label = Array.isArray(value) ? "" : `${JSON.stringify(name)}: `;
    return `${indent} ${label}${printVectorFile(field, name === "params" ? OPEN_LEVELS : level + 1)}`;
  });
  return `${flat.at(0)}\n${lines.join(",\n")}\n${indent}${flat.at(-1)}${level === 0 ? "\n" : ""}`;
}
