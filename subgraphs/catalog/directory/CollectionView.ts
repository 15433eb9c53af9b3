import { NewerFormat } from '../../../platform/errors.ts';
import { parseStored } from '../../../platform/json.ts';
import { popularityScore } from '../../../stores/ordering/amounts.ts';
import type { SearchEngine } from '../engine/SearchEngine.ts';
import { collectionIdsOf, collectionsOnPath } from '../model/categories.ts';
import type { ChannelView } from '../model/ChannelView.ts';
import type { IndexingConfig } from '../model/IndexingConfig.ts';
import type { ProductRecord } from '../model/ProductRecord.ts';
import type { Collection, CollectionTree } from './CollectionTree.ts';
import type { Directory } from './Directory.ts';

/** The collections as one request sees them. */
export class CollectionView {
  private loaded?: Promise<CollectionTree>;
  private used?: Promise<Set<string>>;
  private scored?: Promise<Map<string, number>>;

  constructor(
    private readonly deps: { engine: SearchEngine; directory: Directory; indexing: IndexingConfig },
    private readonly channel: ChannelView,
  ) {}

  /** It also has those that hold nothing in the channel. */
  tree(): Promise<CollectionTree> {
    return (this.loaded ??= this.deps.directory.collections.treeFor(this.channel));
  }

  /** Those of the chosen that hold a product in the channel. */
  async inUse(choose: (tree: CollectionTree) => readonly Collection[]): Promise<Collection[]> {
    const [tree, used] = await Promise.all([
      this.tree(),
      (this.used ??= this.deps.directory.collectionsInUse.get(this.channel)),
    ]);
    return choose(tree).filter(({ id }) => used.has(id));
  }

  /** Only the default channel is shown an empty one, since it may be empty for being another channel's. */
  async find(choose: (tree: CollectionTree) => Collection | undefined): Promise<Collection | null> {
    const found = choose(await this.tree());
    return (found && this.channel.storeIds ? (await this.inUse(() => [found]))[0] : found) ?? null;
  }

  /** Their popularity, by id. One that has none is left out. */
  scores(): Promise<Map<string, number>> {
    return (this.scored ??= readCollectionScores(this.deps.engine, this.channel.id));
  }

  /** Those that its store put a product in, without their parents, and the defined ones that hold it. */
  async of(record: ProductRecord): Promise<Collection[]> {
    const tree = await this.tree();
    const ids = new Set(record.categories.map((path) => collectionsOnPath(path).at(-1)?.id ?? ''));
    return [...[...ids].flatMap((id) => tree.byId(id) ?? []), ...tree.definedHolding(record, this.deps.indexing)];
  }

  /** Of every collection that a search finds it in. */
  async allIdsOf(record: ProductRecord): Promise<string[]> {
    const defined = (await this.tree()).definedHolding(record, this.deps.indexing);
    return [...collectionIdsOf(record), ...defined.map(({ id }) => id)];
  }
}

/** One entry for each channel. */
const KIND = 'collectionScores';
const FORMAT = 1;

interface Entry {
  format: number;
  scores: [collectionId: string, score: number][];
}

/** `shown` are the collections that the channel shows, and `units` the sales of all products in each collection. */
export async function scoreCollections(
  engine: SearchEngine,
  channelId: string,
  shown: readonly Collection[],
  units: ReadonlyMap<string, number>,
): Promise<void> {
  const scores = [...scoreTree(shown, units)].filter(([, score]) => score > 0);
  const text = scores.length > 0 ? JSON.stringify({ format: FORMAT, scores } satisfies Entry) : '';
  await engine.putEntries(KIND, [[channelId, text]]);
}

async function readCollectionScores(engine: SearchEngine, channelId: string): Promise<Map<string, number>> {
  const [text] = await engine.entries(KIND, [channelId]);
  if (!text) return new Map();
  const { format, scores } = parseStored<Entry>(text);
  if (format > FORMAT) throw new NewerFormat('The popularity of collections', format, FORMAT);
  return new Map(scores);
}

/** Parents come before their children. */
function scoreTree(collections: readonly Collection[], units: ReadonlyMap<string, number>): Map<string, number> {
  const parents = new Set(collections.map(({ parentId }) => parentId));
  const leaves = collections.filter(({ id }) => !parents.has(id));
  const top = leaves.reduce((most, { id }) => Math.max(most, units.get(id) ?? 0), 0);
  const scores = new Map(leaves.map(({ id }) => [id, popularityScore(units.get(id) ?? 0, top)]));
  for (const { id, parentId } of collections.toReversed())
    if (parentId !== undefined) scores.set(parentId, (scores.get(parentId) ?? 0) + (scores.get(id) ?? 0));
  return scores;
}
