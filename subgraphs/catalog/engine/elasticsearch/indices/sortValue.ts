// A sort key and the id are stored as one keyword whose bytes are in their order. Every value is then unique, so
// Lucene skips to a page however many keys tie, and no 64-bit number has to pass through JSON.

const NUMBER = 'n';
const TEXT = 't';
const END = '\x00';
const ESCAPE = '\x01';
const OFFSET = 2n ** 53n;

export function toSortValue(key: string | number, id: string): string {
  const head =
    typeof key === 'number'
      ? NUMBER + (BigInt(key) + OFFSET).toString(16).padStart(14, '0')
      : TEXT + key.replaceAll(ESCAPE, `${ESCAPE}b`).replaceAll(END, `${ESCAPE}a`);
  return head + END + id;
}

export function fromSortValue(value: string): [key: string | number, id: string] {
  const end = value.indexOf(END);
  const head = value.slice(1, end);
  const key = value.startsWith(NUMBER)
    ? Number(BigInt(`0x${head}`) - OFFSET)
    : head.replaceAll(`${ESCAPE}a`, END).replaceAll(`${ESCAPE}b`, ESCAPE);
  return [key, value.slice(end + 1)];
}

/** A key's name under `sort`. A dot in it would make an object of it. */
export function sortName(key: string): string {
  return key.replace(/[^a-zA-Z0-9]/g, (character) => `_${character.charCodeAt(0).toString(16)}_`);
}
