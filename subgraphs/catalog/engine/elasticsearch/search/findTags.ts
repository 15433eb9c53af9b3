import { batches } from '../../../../../platform/batches.ts';
import type { View } from '../snapshots/Snapshots.ts';

const BATCH = 5000;

/** Those of the tags that some published product has. */
export async function findTags(view: View, tags: readonly string[]): Promise<Set<string>> {
  const found = new Set<string>();
  for (const batch of batches(tags, BATCH)) {
    const { aggregations } = await view.search<{ tags: { buckets: { key: string }[] } }>({
      size: 0,
      query: { terms: { tags: batch } },
      aggs: { tags: { terms: { field: 'tags', include: batch, size: batch.length } } },
    });
    for (const { key } of aggregations?.tags.buckets ?? []) found.add(key);
  }
  return found;
}
