import { isAscii } from 'node:buffer';
import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import { messageOf, SetupError } from '../../platform/errors.ts';
import type { ReadOptions } from './Format.ts';
import { unpack } from './unpack.ts';

const HEAD_SIZE = 2 ** 19;
const ENCODING_SETTING = "--encoding, or the store's `encoding` in the config";

/** A file as text, whatever its packing and encoding, with every line ending in \n. */
export interface TextFile {
  /** Its start: enough to tell what it is. */
  head: string;
  warnings: string[];
  chunks(): AsyncGenerator<string>;
  /** The share that the latest reading has got through. */
  progress(): number;
  /** The error for a file that cannot be read as a whole. `reason` follows its name. */
  refuse(reason: string): SetupError;
}

/** To follow a file's name. Node's own message ends with the call and the path. */
export function whyUnreadable(cause: unknown): string {
  const reason = messageOf(cause).replace(/, \w+( '.*)?$/s, '');
  return reason.startsWith('ENOENT') ? 'does not exist.' : `cannot be read: ${reason}.`;
}

export async function openTextFile(
  path: string,
  options: Pick<ReadOptions, 'name' | 'signal' | 'encoding' | 'maxSizeMb'> = {},
): Promise<TextFile> {
  const { name, signal, encoding: given } = options;
  const refuse = (reason: string) => new SetupError(`${name ?? path} ${reason}`);
  function unreadable(cause: unknown): never {
    signal?.throwIfAborted();
    throw refuse(cause instanceof SetupError ? cause.message : whyUnreadable(cause));
  }

  const opened = await stat(path).catch(unreadable);
  if (!opened.isFile()) throw refuse(opened.isDirectory() ? 'is a folder, not a file.' : 'is not a regular file.');

  const content = await unpack(path, opened.size, options).catch(unreadable);
  async function* bytes(): AsyncGenerator<Buffer> {
    try {
      yield* content.bytes();
    } catch (error) {
      unreadable(error);
    }
  }

  const known = content.encoding ?? given;
  const encoding = known ?? (await encodingOf(bytes()));
  if (!isEncoding(encoding))
    throw refuse(`cannot be read as ${encoding}. Save it as UTF-8, or name its encoding with ${ENCODING_SETTING}.`);
  const guessed = `The file is not valid UTF-8, and was read as ${encoding}. If letters are wrong, name its encoding with ${ENCODING_SETTING}.`;
  const warnings = known !== undefined || /^utf-/i.test(encoding) ? (content.warnings ?? []) : [guessed];
  let bytesRead = 0;

  async function* chunks(): AsyncGenerator<string> {
    const decoder = new TextDecoder(encoding);
    let afterReturn = false;
    bytesRead = 0;
    for await (const chunk of bytes()) {
      bytesRead += chunk.length;
      const text = decoder.decode(chunk, { stream: true });
      yield (afterReturn && text.startsWith('\n') ? text.slice(1) : text).replace(/\r\n?/g, '\n');
      afterReturn = text.endsWith('\r');
    }
    if (decoder.decode()) throw refuse('ends in the middle of a character, so it was cut off. Export it again.');
    const { size, mtimeMs } = await stat(path).catch(unreadable);
    if (size !== opened.size || mtimeMs !== opened.mtimeMs) throw refuse('changed while it was being read. Try again.');
  }

  let head = '';
  for await (const chunk of chunks()) if ((head += chunk).length >= HEAD_SIZE) break;
  if (head.trim() === '') throw refuse('is empty.');
  bytesRead = 0;

  return { head, warnings, chunks, refuse, progress: () => bytesRead / content.size };
}

/** What spreadsheets and stores write, by the detector's names. */
const DETECTED_ENCODINGS = [
  ...[0, 1, 2, 3, 4, 5, 6, 7].map((digit) => `windows-125${digit}`),
  ...'utf-8 utf-8-sig utf-16 utf-16-le utf-16-be utf-32'.split(' '),
  ...'iso-8859-2 koi8-r tis-620 shift_jis_2004 euc-jp euc-kr gb18030 big5'.split(' '),
];

/** As the library sees the first part that is more than plain ASCII, by the name that `TextDecoder` has for it. */
async function encodingOf(bytes: AsyncIterable<Buffer>): Promise<string> {
  for await (const chunk of bytes) {
    if (isAscii(chunk) && !chunk.includes(0)) continue;
    const { detect } = await import('jschardet');
    const name = detect(chunk, { detectEncodings: DETECTED_ENCODINGS }).encoding ?? 'text';
    // It has one name for both byte orders.
    return /^utf-16$/i.test(name) && chunk[0] === 0xfe
      ? 'utf-16be'
      : name.replace(/-sig$/i, '').replace(/-(?=[lb]e$)/i, '');
  }
  return 'utf-8';
}

export function isEncoding(label: string): boolean {
  try {
    new TextDecoder(label);
    return true;
  } catch {
    return false;
  }
}

/** Tells by its start how a file is written, and refuses what is none of the three. */
export function syntaxOf(file: TextFile): 'json' | 'xml' | 'table' {
  const { head } = file;
  if (/^\s*(\{\s*["}]|\[\s*[[{\]]|[[{]\s*$)/.test(head)) return 'json';
  if (/^\s*<[?!a-z]/i.test(head)) {
    // A feed may hold a whole page as a description.
    if (isGoogleXml(head) || !/<html[\s>]|<!doctype html/i.test(head)) return 'xml';
    throw file.refuse('is a web page, not a store export.');
  }
  if (/^\s*(\/[/*]|```).*\n\s*[[{<]/.test(head))
    throw file.refuse('starts with a comment or a code fence, which JSON and XML do not allow. Remove it.');
  return 'table';
}

export const isGoogleXml = (head: string): boolean =>
  /base\.google\.com\/c?ns|<g:price/.test(head) || (/<(item|entry)[\s>]/.test(head) && head.includes('<price>'));

/** Names a file's bytes. Under one such id a store's stock is taken only once. */
export async function contentIdOf(path: string, signal?: AbortSignal): Promise<string> {
  const hash = createHash('sha256');
  await pipeline(createReadStream(path), hash, { signal });
  return hash.digest('hex').slice(0, 16);
}
