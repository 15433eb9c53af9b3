import { parse } from 'csv-parse';
import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { z } from 'zod';
import { exponentOf } from '../../platform/money/currency.ts';
import { productSchema } from '../product.ts';
import type { ExportEntry, ReadOptions, StoreExport } from './StoreExport.ts';

const row = z.object({ name: z.string(), sku: z.string(), price: z.string().regex(/^\d+(\.\d+)?$/) });

/** Opens a table with the columns name, sku and price. */
export async function openExport(path: string, { currency = 'USD' }: ReadOptions): Promise<StoreExport> {
  const { size } = await stat(path);
  const file = createReadStream(path);
  async function* entries(): AsyncGenerator<ExportEntry> {
    let line = 1;
    for await (const record of file.pipe(parse({ columns: true, bom: true, skip_empty_lines: true }))) {
      line++;
      const { name, sku, price } = row.parse(record);
      const [whole = '', fraction = ''] = price.split('.');
      const variant = {
        sku,
        price: Number(whole + fraction.padEnd(exponentOf(currency), '0')),
        currencyCode: currency,
      };
      yield { kind: 'product', line, product: productSchema.parse({ externalId: sku, name, variants: [variant] }) };
    }
  }
  return { format: 'table', entries: entries(), progress: () => file.bytesRead / size };
}
