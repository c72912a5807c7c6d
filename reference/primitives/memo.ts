/** Remembers a pure function's results for its most recent JSON inputs. What it throws is not remembered. */
export function memoize<In, Out>(compute: (input: In) => Out, capacity = 64): (input: In) => Out {
  const results = new Map<string, Out>();
  return (input) => {
    const key = JSON.stringify(input);
    const result = results.get(key) ?? compute(input);
    results.delete(key);
    results.set(key, result);
    if (results.size > capacity) results.delete(results.keys().next().value ?? key);
    return result;
  };
}
