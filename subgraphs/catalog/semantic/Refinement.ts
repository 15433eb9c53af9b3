import { deflateRawSync, inflateRawSync } from 'node:zlib';
import { deriveKey, isSameSecret } from '../../../platform/crypto.ts';
import { InvalidInput, Unavailable } from '../../../platform/errors.ts';
import { parseStored } from '../../../platform/json.ts';
import type { QuerySearchArgs, QuerySearchPageArgs, SearchInput } from '../generated/schema.ts';
import { signatureOf } from '../search/Cursors.ts';
import { CursorExpired, InvalidCursor, SessionExpired } from '../search/failures.ts';
import { type NumberedPage, numberedPage } from '../search/numberedPage.ts';
import type { Pager } from '../search/Pager.ts';
import { planSearch } from '../search/planSearch.ts';
import { scroll, type ScrollPage } from '../search/scroll.ts';
import { firstMoment, type Search, type SearchScope } from '../search/Search.ts';
import type { SessionDeps } from '../search/SearchSession.ts';
import { inputFor, type Interpretation, narrowBy } from './intent/Intent.ts';
import type { Interpreter } from './intent/Interpreter.ts';
import { inRankedOrder, type RankedList, type RankedLists } from './vectors/RankedLists.ts';
import type { Ranker, RankingStatus } from './vectors/Ranker.ts';

const FORMAT = '3';

/** What the first page decided. Later pages reuse it, since the clock, the catalog and a model's answers all change. */
export interface FixedPlan {
  interpretation?: Interpretation;
  ranking: RankingStatus;
  /** Left out where keywords rank, and where a walk is to go on in today's ranking. */
  list?: string;
}

interface PlannedToken {
  plan: FixedPlan;
  /** The cursor or session token of the search beneath. */
  token: string;
}

/** Adds a plan to the cursors or session tokens of one search, and signs the two together. */
class PlanTokens {
  private readonly key: Uint8Array;
  private readonly asked: string;

  constructor(secret: string, { query, queryFilters: stated, timeZone, ranking }: SearchInput) {
    this.key = deriveKey(secret, 'search plan');
    const filters = [stated?.category, stated?.minPrice, stated?.maxPrice, stated?.currencyCode];
    this.asked = JSON.stringify([query, filters, timeZone, ranking ?? 'KEYWORDS']);
  }

  /** Gives a function, since a page has many cursors and one plan. */
  attach(plan: FixedPlan): (token: string) => string {
    const packed = deflateRawSync(JSON.stringify(plan)).toString('base64url');
    return (token) => [FORMAT, packed, token, this.sign(packed, token)].join('.');
  }

  /** Nothing where it was altered, or belongs to another search. */
  detach(text: string): PlannedToken | undefined {
    const [format, packed = '', token = '', ...rest] = text.split('.');
    if (format !== FORMAT || !isSameSecret(rest.join('.'), this.sign(packed, token))) return undefined;
    return { plan: parseStored<FixedPlan>(inflateRawSync(Buffer.from(packed, 'base64url')).toString()), token };
  }

  private sign(packed: string, token: string): string {
    return signatureOf([FORMAT, packed, token, this.asked].join('.'), this.key);
  }
}

/** Each may cost calls to models, and a list of merchants can ask for one within every merchant. */
const MAX_PER_REQUEST = 50;
/** To read a sentence by the rules, beyond its look-ups in the catalog. */
const WORK_PER_REFINEMENT = 3000;

interface RefinementDeps {
  pager: Pager;
  interpreter: Interpreter;
  ranker: Ranker;
  lists: RankedLists;
}

export interface RefinementScope extends SearchScope {
  /** How many searches with `query` or `ranking` the request has begun. */
  refinements: number;
}

/** How a search in plain language, or one that vectors rank, is run on each of its pages. */
class Refinement {
  /** To plan the search from. */
  readonly input: SearchInput;

  private constructor(
    private readonly deps: RefinementDeps,
    private readonly scope: SearchScope,
    private readonly asked: SearchInput,
    readonly plan: FixedPlan,
    private readonly list?: RankedList,
  ) {
    this.input = plan.interpretation ? inputFor(asked, plan.interpretation) : asked;
  }

  /** For a first page. Throws what a search does. */
  static async begin(deps: RefinementDeps, scope: RefinementScope, asked: SearchInput): Promise<Refinement> {
    if (++scope.refinements > MAX_PER_REQUEST)
      throw new InvalidInput('input', `A request may begin ${MAX_PER_REQUEST} searches with query or ranking at most.`);
    await scope.budget.pace(WORK_PER_REFINEMENT);
    const interpretation = isInPlainLanguage(asked) ? await deps.interpreter.read(scope, asked) : undefined;
    const refinement = new Refinement(deps, scope, asked, { interpretation, ranking: { used: 'KEYWORDS' } });
    return (await refinement.ranked(refinement.input.availableAt)).checked();
  }

  /** For a later page. Nothing where its ranked list is gone. */
  static async resume(
    deps: RefinementDeps,
    scope: SearchScope,
    asked: SearchInput,
    plan: FixedPlan,
  ): Promise<Refinement | undefined> {
    const refinement = new Refinement(deps, scope, asked, plan);
    if (plan.ranking.used === 'KEYWORDS') return refinement;
    if (plan.list) {
      const list = await deps.lists.read(plan.list, scope.caller.client);
      return list && new Refinement(deps, scope, asked, plan, list);
    }
    const { availableAt: at } = refinement.input;
    const resumed = await refinement.ranked(at && at.getTime() > deps.pager.clock() ? at : undefined);
    // A place in one order means nothing in another.
    if (!resumed.list) throw new Unavailable('The vector search', resumed.plan.ranking.fallback);
    return resumed;
  }

  readonly refine = (planned: Search): Search => {
    const { interpretation } = this.plan;
    const search = interpretation ? narrowBy(planned, interpretation) : planned;
    return this.list ? inRankedOrder(search, this.list) : search;
  };

  private async search(): Promise<Search> {
    return this.refine(await planSearch(this.scope, this.input));
  }

  private async ranked(moment: SearchInput['availableAt']): Promise<Refinement> {
    const { deps, scope, asked, input } = this;
    const wanted = asked.ranking ?? 'KEYWORDS';
    if (wanted === 'KEYWORDS') return this;
    const search = await this.search();
    const at = firstMoment(search, moment, deps.pager.clock());
    const { list, ref, ...ranking } = await deps.ranker.rank({
      search,
      at,
      text: input.term ?? '',
      wanted,
      namesCategory: Boolean(this.plan.interpretation?.categories.length),
    });
    return new Refinement(deps, scope, asked, { ...this.plan, ranking, list: ref }, list);
  }

  private async checked(): Promise<Refinement> {
    const { deps, scope, asked, plan, list } = this;
    const { pager, interpreter } = deps;
    const limit = interpreter.checked;
    if (limit === 0 || !asked.query || plan.interpretation?.readBy !== 'MODEL') return this;
    const search = await this.search();
    const at = firstMoment(search, this.input.availableAt, pager.clock());
    const { found } = await pager.onFreshSnapshot(search, at, (view) => pager.collect(view, { limit, recheck: false }));
    const best = found.map(({ record }) => record);
    const interpretation = await interpreter.check(scope, asked.query, plan.interpretation, best);
    return new Refinement(deps, scope, asked, { ...plan, interpretation }, list);
  }
}

const isInPlainLanguage = ({ query, queryFilters }: SearchInput) => Boolean(query?.trim()) || queryFilters != null;

const needsRefinement = (input: SearchInput): boolean =>
  isInPlainLanguage(input) || (input.ranking ?? 'KEYWORDS') !== 'KEYWORDS';

export interface SearchDeps extends RefinementDeps, SessionDeps {
  /** Signs cursors and session tokens. */
  secret: string;
}

/** A page without a fixed plan is one of a plain search by keywords. */
export type Refined<Page> = Page & { plan?: FixedPlan };

/** One page of `search`, with plain language and hybrid ranking where the input asks for them. */
export async function refinedScroll(
  deps: SearchDeps,
  scope: RefinementScope,
  args: QuerySearchArgs,
): Promise<Refined<ScrollPage>> {
  const asked = args.input ?? {};
  if (!needsRefinement(asked)) return scroll(deps.pager, scope, args);
  const tokens = new PlanTokens(deps.secret, asked);
  const text = args.after || args.before;
  const given = text ? tokens.detach(text) : undefined;
  if (text && !given)
    throw new InvalidCursor(
      'This cursor was altered, or belongs to another search. Send it with the input of its first page.',
    );

  const refinement = given
    ? await resume(deps, scope, asked, tokens, given)
    : await Refinement.begin(deps, scope, asked);
  const withPlan = tokens.attach(refinement.plan);
  const cursors = { after: args.after && given?.token, before: args.before && given?.token };
  try {
    const page = await scroll(deps.pager, scope, { ...args, ...cursors, input: refinement.input }, refinement.refine);
    return { ...page, plan: refinement.plan, cursorAt: (position) => withPlan(page.cursorAt(position)) };
  } catch (error) {
    throw error instanceof CursorExpired ? new CursorExpired(withPlan(error.resumeCursor)) : error;
  }
}

/** Throws `CursorExpired` where the ranked list is gone, with a cursor for the same place in a new one. */
async function resume(
  deps: SearchDeps,
  scope: RefinementScope,
  asked: SearchInput,
  tokens: PlanTokens,
  { plan, token }: PlannedToken,
): Promise<Refinement> {
  const refinement = await Refinement.resume(deps, scope, asked, plan);
  if (refinement) return refinement;
  const { cursors } = deps.pager;
  const { hash } = await planSearch(scope, plan.interpretation ? inputFor(asked, plan.interpretation) : asked);
  const resumed = cursors.write(hash, { ...cursors.read(hash, token), anchor: undefined });
  throw new CursorExpired(tokens.attach({ ...plan, list: undefined })(resumed));
}

/** One page of `searchPage`, likewise. */
export async function refinedPage(
  deps: SearchDeps,
  scope: RefinementScope,
  args: Partial<QuerySearchPageArgs>,
): Promise<Refined<NumberedPage>> {
  const asked = args.input ?? {};
  if (!needsRefinement(asked)) return numberedPage(deps, scope, args);
  const tokens = new PlanTokens(deps.secret, asked);
  const given = args.sessionToken ? tokens.detach(args.sessionToken) : undefined;
  if (args.sessionToken && !given)
    throw new InvalidInput(
      'sessionToken',
      'This session token belongs to another search. Leave it out when the input changes.',
    );

  const refinement = given
    ? await Refinement.resume(deps, scope, asked, given.plan)
    : await Refinement.begin(deps, scope, asked);
  if (!refinement) throw new SessionExpired();
  const page = await numberedPage(
    deps,
    scope,
    { ...args, input: refinement.input, sessionToken: given?.token },
    refinement.refine,
  );
  return { ...page, plan: refinement.plan, sessionToken: tokens.attach(refinement.plan)(page.sessionToken) };
}
