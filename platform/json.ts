export type Json = string | number | boolean | null | readonly Json[] | { readonly [key: string]: Json | undefined };

/**
 * Reads back JSON that this program wrote, under a format version that has been checked.
 * The one place where stored text is trusted to have a type: outside data goes through zod.
 */
// eslint-disable-next-line @typescript-eslint/no-unnecessary-type-parameters
export function parseStored<T>(text: string): T {
  // eslint-disable-next-line @typescript-eslint/no-unsafe-return
  return JSON.parse(text);
}

/** An object in a result. Its keys are a client's aliases, so they may be `constructor` or `__proto__`. */
export type Data = Record<string, unknown>;

export const isList = (value: unknown): value is unknown[] => Array.isArray(value);

export const isData = (value: unknown): value is Data =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** Never gives what the object inherits. That is functions and `__proto__`, which is quicker to see than to ask. */
export function read(data: Data, key: string): unknown {
  const value = data[key];
  return typeof value === 'function' || (key === '__proto__' && !Object.hasOwn(data, key)) ? undefined : value;
}

export function write(data: Data, key: string, value: unknown): void {
  if (key !== '__proto__') data[key] = value;
  else Object.defineProperty(data, key, { value, enumerable: true, writable: true, configurable: true });
}

/** How many fields one counts as in the size of a result. Its key is written out for each object. */
export const sizeOfKey = (key: string) => Math.ceil(key.length / 32);

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof value === 'object' && value !== null && 'then' in value;
}

/** What a number, a boolean or the punctuation around a value is taken to be. */
const SHORT_VALUE = 4;

/** About how long a value is as JSON, without writing it. Counting stops soon after `max`. */
export function jsonLength(value: unknown, max = Infinity): number {
  if (typeof value === 'string') return value.length + SHORT_VALUE;
  let length = SHORT_VALUE;
  if (isList(value)) {
    for (const item of value) if ((length += jsonLength(item, max - length)) > max) break;
  } else if (isData(value)) {
    for (const key in value) if ((length += key.length + jsonLength(value[key], max - length)) > max) break;
  }
  return length;
}
