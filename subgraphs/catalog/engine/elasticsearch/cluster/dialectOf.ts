import { z } from 'zod';
import { SetupError } from '../../../../../platform/errors.ts';

export interface Dialect {
  product: 'Elasticsearch' | 'OpenSearch';
  version: string;
  /** Whether a `terms` query takes a Roaring bitmap. */
  hasBitmapTerms: boolean;
}

const greeting = z.object({
  version: z.object({ number: z.string().regex(/^\d+\.\d+/), distribution: z.string().optional() }),
  tagline: z.string().default(''),
});

/** Tells the servers apart by their answer to `GET /`. */
export function dialectOf(answer: unknown): Dialect {
  const { data } = greeting.safeParse(answer);
  if (!data) throw new SetupError('The server in ELASTICSEARCH_URL is neither Elasticsearch nor OpenSearch.');
  const { number: version, distribution } = data.version;
  const [major = 0, minor = 0] = version.split('.').map((part) => parseInt(part));
  const isAtLeast = (wantedMajor: number, wantedMinor: number) => (major - wantedMajor || minor - wantedMinor) >= 0;

  if (distribution === 'opensearch') {
    // Points in time came with 2.4, and queries on fields that have only doc values with 2.12.
    if (isAtLeast(2, 12)) return { product: 'OpenSearch', version, hasBitmapTerms: isAtLeast(2, 19) };
    throw new SetupError(`OpenSearch ${version} is too old: Storeweave needs 2.12 or later.`);
  }
  if (data.tagline.includes('OpenSearch')) {
    throw new SetupError('OpenSearch hides its version. Turn off compatibility.override_main_response_version there.');
  }
  if (isAtLeast(8, 1)) return { product: 'Elasticsearch', version, hasBitmapTerms: false };
  throw new SetupError(`Elasticsearch ${version} is too old: Storeweave needs 8.1 or later.`);
}
