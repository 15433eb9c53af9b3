import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { openExport } from '../../stores/files/openExport.ts';

export const NOW = Date.parse('2026-06-15T12:00:00Z');

export async function readPath(path, options = {}) {
  const source = await openExport(path, { now: NOW, ...options });
  const read = {
    format: source.format,
    products: [],
    lines: [],
    problems: [],
    warnings: [],
    notForSale: [],
    unread: [],
  };
  for await (const { kind, name, text, ...entry } of source.entries) {
    if (kind === 'warning') read.warnings.push(entry.message);
    if (kind === 'problem') read.problems.push(entry);
    if (kind === 'notForSale') read.notForSale.push(entry.externalId);
    if (kind === 'product') {
      read.unread.push(...(entry.unreadVariants ?? []));
      read.products.push(entry.product);
      read.lines.push(entry.line);
    }
  }
  const variants = read.products.flatMap((product) => product.variants);
  return {
    ...read,
    variants,
    prices: variants.map(({ price }) => price),
    stock: variants.map(({ stock }) => stock),
    ids: read.products.map(({ externalId }) => externalId),
  };
}

/** Hands `use` a file with no telling name. Lines, or bytes, or text. */
export async function withFile(content, use) {
  const folder = await mkdtemp(join(tmpdir(), 'storeweave-export-'));
  try {
    const path = join(folder, 'export');
    await writeFile(path, Array.isArray(content) ? `${content.join('\n')}\n` : content);
    return await use(path);
  } finally {
    await rm(folder, { recursive: true });
  }
}

export const readExport = (content, options = { currency: 'USD' }) =>
  withFile(content, (path) => readPath(path, options));
