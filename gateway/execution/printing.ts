// Completes a result straight into the bytes of its reply, which spares a copy of the result, two walks over it and the
// encoding of its text. Only a small result without faults is printed: any other is left to completion.ts.
import { isNonNullType } from 'graphql';
import { stringifyExactJson } from '../../platform/exactNumbers.ts';
import { isData, isList, jsonLength, read } from '../../platform/json.ts';
import { Printed } from '../../platform/http/replies.ts';
import type { Complete, Completers, CompletionState } from './completion.ts';

/** A longer reply is sent in chunks, with other requests served in between. */
const MAX_PRINTED_BYTES = 192 * 1024;

/** What a list or an object gives once it has been written. Any other symbol ends the printing. */
const WRITTEN = Symbol();
const UNPRINTABLE = Symbol();

const [QUOTE, COMMA, BACKSLASH] = [0x22, 0x2c, 0x5c];
const [OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = [0x5b, 0x5d, 0x7b, 0x7d];

/** ASCII text that is written many times, four bytes at once. */
interface Label {
  words: Int32Array;
  length: number;
}

function labelOf(text: string): Label {
  const bytes = Buffer.from(text.padEnd(text.length + 3));
  const words = Int32Array.from({ length: Math.ceil(text.length / 4) }, (_, index) => bytes.readInt32LE(4 * index));
  return { words, length: text.length };
}

/** Writes JSON as UTF-8. Once something has not fitted, it is full, and what it holds is of no use. */
class JsonWriter {
  /** With room for the rest of a label's last word. */
  private readonly buffer = Buffer.allocUnsafeSlow(MAX_PRINTED_BYTES + 3);
  private readonly view = new DataView(this.buffer.buffer);
  private length = 0;

  get isFull(): boolean {
    return this.length > MAX_PRINTED_BYTES;
  }

  clear(): void {
    this.length = 0;
  }

  copy(): Buffer {
    return Buffer.from(this.buffer.subarray(0, this.length));
  }

  byte(byte: number): void {
    if (this.length++ < MAX_PRINTED_BYTES) this.buffer[this.length - 1] = byte;
  }

  label({ words, length }: Label): void {
    const { view, length: start } = this;
    if ((this.length += length) > MAX_PRINTED_BYTES) return;
    for (let i = 0; i < words.length; i++) view.setInt32(start + 4 * i, words[i] ?? 0, true);
  }

  value(value: unknown): void {
    if (typeof value === 'string') this.string(value);
    else if (value === null || typeof value === 'boolean' || Number.isFinite(value)) this.ascii(String(value));
    else this.json(value);
  }

  private ascii(text: string): void {
    const { buffer, length: start } = this;
    if ((this.length += text.length) > MAX_PRINTED_BYTES) return;
    for (let i = 0; i < text.length; i++) buffer[start + i] = text.charCodeAt(i);
  }

  private string(text: string): void {
    const { buffer, length: start } = this;
    const { length } = text;
    if ((this.length += length + 2) > MAX_PRINTED_BYTES) return;
    buffer[start] = buffer[start + length + 1] = QUOTE;
    for (let i = 0; i < length; i++) {
      const code = text.charCodeAt(i);
      if (code < 0x20 || code > 0x7e || code === QUOTE || code === BACKSLASH) {
        this.length = start;
        this.json(text);
        return;
      }
      buffer[start + 1 + i] = code;
    }
  }

  private json(value: unknown): void {
    const room = MAX_PRINTED_BYTES - this.length;
    const text = jsonLength(value, room) <= room ? stringifyExactJson(value) : undefined;
    // No character takes more than three bytes.
    this.length += text !== undefined && 3 * text.length <= room ? this.buffer.write(text, this.length) : room + 1;
  }
}

/** Printing is synchronous, so one serves all requests. */
const writer = new JsonWriter();

/** Writes what a completer has given, unless it has done so itself. Says whether the printing goes on. */
function finish(value: unknown, required: boolean): boolean {
  if (typeof value === 'symbol') return value === WRITTEN;
  if (value === undefined || (value === null && required)) return false;
  writer.value(value);
  return !writer.isFull;
}

export const PRINTERS: Completers = {
  list(type, printItem) {
    const required = isNonNullType(type.ofType);
    return (list, state) => {
      if (!isList(list)) return UNPRINTABLE;
      writer.byte(OPEN_LIST);
      for (let index = 0; index < list.length; index++) {
        if (index > 0) writer.byte(COMMA);
        const given = list[index];
        if (!finish(given == null ? null : printItem(given, state), required)) return UNPRINTABLE;
      }
      writer.byte(CLOSE_LIST);
      return WRITTEN;
    };
  },

  object(typeName, fieldsOf) {
    const membersOf = (typename: string) =>
      fieldsOf(typename)?.map(({ key, required, meta, complete }, index) => {
        const label = labelOf(`${index > 0 ? ',' : ''}"${key}":`);
        return { key, required, meta, complete, label };
      });
    const known = new Map<unknown, ReturnType<typeof membersOf>>();
    let usual: ReturnType<typeof membersOf>;
    function membersFor(typename: unknown) {
      if (typename === undefined || typename === typeName) return (usual ??= membersOf(typeName));
      let members = known.get(typename);
      if (!members && typeof typename === 'string' && (members = membersOf(typename))) known.set(typename, members);
      return members;
    }
    return (source, state) => {
      if (!isData(source) || writer.isFull) return UNPRINTABLE;
      const members = membersFor(source.__typename);
      if (!members) return UNPRINTABLE;
      writer.byte(OPEN_OBJECT);
      for (const { key, required, meta, complete, label } of members) {
        writer.label(label);
        const given = meta ? source : read(source, key);
        if (!finish(given == null ? null : complete(given, state), required)) return UNPRINTABLE;
      }
      writer.byte(CLOSE_OBJECT);
      return WRITTEN;
    };
  },

  // It seldom fits, and is too expensive to run twice.
  introspection: () => () => UNPRINTABLE,
};

const BEFORE_DATA = labelOf('{"data":');

/** `shape` was compiled with `PRINTERS`. Gives nothing for a result that is not to be printed. */
export function printResult(shape: Complete, data: unknown, state: CompletionState): Printed | undefined {
  writer.clear();
  writer.label(BEFORE_DATA);
  if (shape(data, state) !== WRITTEN) return undefined;
  writer.byte(CLOSE_OBJECT);
  return writer.isFull ? undefined : new Printed(writer.copy());
}
