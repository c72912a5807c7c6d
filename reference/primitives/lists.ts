/** Anything that can be read by position: an array, or a store that loads on demand. */
export interface Indexed<T> {
  readonly length: number;
  at(index: number): T | undefined;
}

/** The item at an index that the caller has already checked. */
export function itemAt<T>(list: Indexed<T>, index: number): T {
  const item = index < 0 ? undefined : list.at(index);
  if (item === undefined) throw new RangeError(`no item at index ${index} of ${list.length}`);
  return item;
}

/** 0, 1, ..., length - 1. */
export const range = (length: number): number[] => Array.from({ length }, (_, index) => index);

export const toArray = <T>(list: Indexed<T>): T[] => range(list.length).map((index) => itemAt(list, index));
