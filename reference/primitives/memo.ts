/** Remembers a pure function's results for its most recent inputs. What it throws is not remembered. */
export function memoize<In, Out>(
  compute: (input: In) => Out,
  capacity = 64,
  keyOf: (input: In) => string = JSON.stringify,
): (input: In) => Out {
  const results = new Map<string, Out>();
  return (input) => {
    const key = keyOf(input);
    const result = results.get(key) ?? compute(input);
    results.delete(key);
    results.set(key, result);
    if (results.size > capacity) results.delete(results.keys().next().value ?? key);
    return result;
  };
}
