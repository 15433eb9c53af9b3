import { LRUCache } from 'lru-cache';
import { Cached } from '../../../../platform/async/caching.ts';
import type { Embedder } from '../../../../platform/models/embedders.ts';
import type { Platform } from '../../../../platform/Platform.ts';
import { WorkStopped } from '../../../../platform/subgraph/WorkBudget.ts';
import { MINUTE } from '../../../../platform/time.ts';
import type { Hit } from '../../engine/SearchEngine.ts';
import {
  MAX_NEIGHBOURS,
  nearestOf,
  type Neighbour,
  type VectorIndex,
  type VectorSpace,
} from '../../engine/VectorIndex.ts';
import type { RankingFallback, SearchRanking } from '../../generated/schema.ts';
import { truncate } from '../../model/text.ts';
import type { Pager } from '../../search/Pager.ts';
import type { Search, SearchView } from '../../search/Search.ts';
import { EXACT_POINTS } from '../../terms/ranking.ts';
import { readVectorStatus, toUnit, VECTOR_STATE } from './Indexer.ts';
import { among, type RankedList, type RankedLists } from './RankedLists.ts';

/** The constant of reciprocal rank fusion, as its authors set it. */
const K = 60;

/** 1 for the first of a ranking. */
const worthOf = (place: number) => (K + 1) / (K + 1 + place);
const rounded = (score: number) => Math.round(score * 1e4) / 1e4;

/**
 * Reciprocal rank fusion, scaled so that the first of both rankings scores 1. Keyword matches with equal points share a
 * place, which leaves their order to the vectors. A product whose whole name or SKU is the term comes first.
 */
function fuse(matches: readonly Hit[], neighbours: readonly Neighbour[]): RankedList {
  const scores = new Map<string, number>();
  let place = 0;
  for (const [i, { id, position }] of matches.entries()) {
    if (position[0] !== matches[place]?.position[0]) place = i;
    scores.set(id, position[0] >= EXACT_POINTS ? 1 : worthOf(place) / 2);
  }
  for (const [i, { id }] of neighbours.entries()) scores.set(id, (scores.get(id) ?? 0) + worthOf(i) / 2);
  return [...scores].sort(([, a], [, b]) => b - a).map(([id, score]) => [id, rounded(Math.min(score, 1))]);
}

function bySimilarity(neighbours: readonly Neighbour[]): RankedList {
  return neighbours.map(({ id, similarity }) => [id, rounded(Math.min(Math.max(similarity, 0), 1))]);
}

/** No product is about these, so their nearest products show how near this model puts unrelated texts. */
const NONSENSE = ['xqzvw', 'qwxz jkvb', 'zzgh plmf trwq', 'blorp', '7f3a9c', 'vrk 93 ujx'];
const CHANCE_LIFE = 10 * MINUTE;
/** A neighbour must cover this share of the way from chance to 1, and this share of the way to the nearest neighbour. */
const ABOVE_CHANCE = { ofAll: 0.05, ofNearest: 0.75 };

/** Every term has nearest products, and each model has its own scale. This is the similarity that tells related ones. */
function leastSimilarity(chance: number, nearest: number): number {
  return chance + Math.max(ABOVE_CHANCE.ofAll * (1 - chance), ABOVE_CHANCE.ofNearest * (nearest - chance));
}

/** Up to so many products that meet a filter are compared one by one. */
const MAX_LISTED = 50_000;
const FIRST_LISTED = 1000;

type Nearest = (limit: number, ids?: readonly string[]) => Promise<Neighbour[]>;

/**
 * The nearest of the products that meet a view's filters and are available. Where few do, only those are compared. Where
 * many do, the nearest of all are sifted, and if that leaves too few, those that meet the filters are listed after all.
 */
async function nearestWithin(pager: Pager, view: SearchView, nearest: Nearest, depth: number): Promise<Neighbour[]> {
  const idsOf = (hits: Hit[]) => hits.map(({ id }) => id);
  const best = new Map<string, Neighbour>();
  const add = (found: Neighbour[]) => found.forEach((one) => best.set(one.id, one));

  let { hits, next } = await pager.skim(view, FIRST_LISTED);
  let isEnough = false;
  if (next) {
    const limit = Math.min(3 * depth, MAX_NEIGHBOURS);
    const overall = await nearest(limit);
    const ids = overall.map(({ id }) => id);
    const passed = new Set(idsOf((await pager.skim({ ...view, filter: among(view.filter, ids) }, limit)).hits));
    add(overall.filter(({ id }) => passed.has(id)));
    isEnough = best.size >= depth || overall.length < limit;
  }
  for (let listed = hits.length; !isEnough && hits.length > 0; listed += hits.length) {
    add(await nearest(depth, idsOf(hits)));
    if (!next || listed >= MAX_LISTED) break;
    ({ hits, next } = await pager.skim(view, MAX_NEIGHBOURS, next));
  }
  return nearestOf([...best.values()], depth);
}

/** In units of work: to compare one listed vector, and to search them all. */
const WORK = { comparison: 3, wholeIndex: 50_000 };
const MAX_TEXT_LENGTH = 500;
const REMEMBERED_TERMS = 1000;

export interface RankingStatus {
  used: SearchRanking;
  fallback?: RankingFallback;
  depth?: number;
}

interface Request {
  search: Search;
  at: number;
  /** The term as it was typed: a model reads more from that than from tokens. */
  text: string;
  wanted: Exclude<SearchRanking, 'KEYWORDS'>;
  /** The query named the kind of product, so all that pass the filters are related and the term only orders them. */
  namesCategory: boolean;
}

interface Dependencies {
  platform: Platform;
  pager: Pager;
  embedder?: Embedder;
  index: () => Promise<VectorIndex>;
  lists: RankedLists;
}

type Outcome = RankingStatus & { list?: RankedList; ref?: string };

const keywords = (fallback: RankingFallback): Outcome => ({ used: 'KEYWORDS', fallback });

/** Works out the order of a hybrid search, once, for all its pages. */
export class Ranker {
  private readonly terms = new LRUCache<string, number[]>({ max: REMEMBERED_TERMS });

  private chance?: { spaceId: string; similarity: Cached<number> };

  constructor(private readonly deps: Dependencies) {}

  /** Whatever fails here leaves the search to keywords, which then meet the same fault or do without. */
  async rank(request: Request): Promise<Outcome> {
    const { platform, embedder, lists } = this.deps;
    if (!embedder) return keywords('NOT_CONFIGURED');
    if (!request.search.order.ranked || !request.search.text?.words.length) return keywords('NOT_APPLICABLE');
    try {
      const state = platform.state.space(VECTOR_STATE);
      const status = await readVectorStatus(state);
      if (status?.model !== embedder.name || !status.isComplete)
        return keywords((await state.get('failing')) === null ? 'NOT_READY' : 'FAILED');
      const vector = await this.vectorOf(embedder, status.space, truncate(request.text.trim(), MAX_TEXT_LENGTH));
      const list = await this.order(request, embedder, status.space, vector);
      return {
        used: request.wanted,
        depth: platform.config.hybridSearch.depth,
        list,
        ref: await lists.keep(list, request.search.client),
      };
    } catch (err) {
      if (err instanceof WorkStopped) throw err;
      platform.logger.warn({ err, requestId: request.search.requestId }, 'search goes on without vectors');
      return keywords('FAILED');
    }
  }

  private async vectorOf(embedder: Embedder, space: VectorSpace, text: string): Promise<number[]> {
    const key = `${space.id} ${text}`;
    const vector = this.terms.get(key) ?? toUnit(await embedder.embed(text), space.dimensions);
    this.terms.set(key, vector);
    return vector;
  }

  /** The similarity that a product reaches by chance. All requests share it, so it is not charged. */
  private chanceIn(space: VectorSpace, embedder: Embedder, index: VectorIndex): Promise<number> {
    const measure = async () => {
      const vectors = await Promise.all(NONSENSE.map((text) => this.vectorOf(embedder, space, text)));
      const nearest = await Promise.all(vectors.map((vector) => index.nearest(space, vector, 1)));
      // The second highest, since a product may happen to be called like one of them.
      return nearest.map(([one]) => one?.similarity ?? 0).sort((a, b) => b - a)[1] ?? 0;
    };
    if (this.chance?.spaceId !== space.id)
      this.chance = { spaceId: space.id, similarity: new Cached(measure, CHANCE_LIFE, this.deps.platform.clock) };
    return this.chance.similarity.get();
  }

  private async order(request: Request, embedder: Embedder, space: VectorSpace, vector: number[]) {
    const { pager, platform } = this.deps;
    const { depth, minSimilarity } = platform.config.hybridSearch;
    const index = await this.deps.index();
    const dropsDistant = minSimilarity === undefined && !request.namesCategory;
    const chance = dropsDistant ? await this.chanceIn(space, embedder, index) : undefined;
    const nearest = async (limit: number, ids?: readonly string[]) => {
      await request.search.budget.pace(ids ? ids.length * WORK.comparison : WORK.wholeIndex);
      const found = await index.nearest(space, vector, limit, ids);
      return found.filter(({ similarity }) => similarity > (minSimilarity ?? 0));
    };

    return pager.onFreshSnapshot(request.search, request.at, async (view) => {
      const withoutTerm = { ...view, filter: { ...view.filter, term: undefined } };
      const neighbours = await nearestWithin(pager, withoutTerm, nearest, depth);
      const { hits } = await pager.skim(view, depth);
      const least = chance === undefined ? -1 : leastSimilarity(chance, neighbours[0]?.similarity ?? chance);
      // A product that has the term's words is related, however distant its vector is.
      const related = [...hits, ...neighbours.filter(({ similarity }) => similarity >= least)];
      const kept = new Set(related.map(({ id }) => id));
      const ranked = request.wanted === 'VECTORS' ? bySimilarity(neighbours) : fuse(hits, neighbours);
      return ranked.filter(([id]) => kept.has(id)).slice(0, depth);
    });
  }
}
