/** Remembers a pure function's results for its most recent inputs. What it throws is not remembered. */
export function memoize<In, Out>(
  compute: (input: In) => Out,
  capacity = 64,
  keyOf: (input: In) => string = JSON.stringify,
): (input: In) => Out {
  const results = new Map<string, { readonly result: Out; readonly writtenAt: number }>();
  let writes = 0;
  return (input) => {
    const key = keyOf(input);
    const known = results.get(key);
    // To move a key that is far from the end of its life gains nothing, and each move slows V8's next search for it.
    if (known && writes - known.writtenAt <= capacity / 4) return known.result;
    const result = known ? known.result : compute(input);
    results.delete(key);
    results.set(key, { result, writtenAt: ++writes });
    if (results.size > capacity) {
      // Several at a time, as the search for the oldest has to pass all that were deleted before.
      for (const oldest of results.keys()) {
        if (results.size <= capacity - Math.floor(capacity / 16)) break;
        results.delete(oldest);
      }
    }
    return result;
  };
}

/** The same for a function of several inputs. Its key has to spell out all of them. */
export function memoizeCalls<Inputs extends unknown[], Out>(
  compute: (...inputs: Inputs) => Out,
  capacity: number,
  keyOf: (...inputs: Inputs) => string,
): (...inputs: Inputs) => Out {
  const remembered = memoize(
    (inputs: Inputs) => compute(...inputs),
    capacity,
    (inputs) => keyOf(...inputs),
  );
  return (...inputs) => remembered(inputs);
}
