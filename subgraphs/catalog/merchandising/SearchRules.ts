import { PRODUCT_LISTS, type Scope, type SearchRuleDefinition } from '../../../platform/config/merchandisingConfig.ts';
import { digest } from '../../../platform/crypto.ts';
import { termWordsOf } from '../model/analysis.ts';
import type { Versions } from '../settings/Definitions.ts';

/** What decides which rules apply to a search. */
export interface RuleContext {
  channelId: string;
  /** What the shopper typed, in each form that it is known in. */
  texts: readonly string[];
  collectionIds: readonly string[];
  /** When the first page was asked for. */
  at: number;
}

/** What the rules do to one search. No product is in two of the four lists. */
export interface Placement extends Record<(typeof PRODUCT_LISTS)[number], string[]> {
  /** Those of the pinned that were pinned for the term, and so need not match it. */
  added: string[];
  /** Stands for it in a cursor. Left out where no rule names a product. */
  digest?: string;
}

export const NO_PLACEMENT: Placement = { pinned: [], added: [], boosted: [], buried: [], hidden: [] };

export const appliesIn = ({ channelIds }: Scope, channelId: string): boolean =>
  channelIds.length === 0 || channelIds.includes(channelId);

export const isActive = ({ startsAt, endsAt }: Scope, at: number): boolean =>
  (!startsAt || Date.parse(startsAt) <= at) && (!endsAt || at < Date.parse(endsAt));

interface Rule extends SearchRuleDefinition {
  tokensOfTerms: string[][];
}

/** What a rule was until a moment. Without a rule, it did not exist. */
interface Version {
  until: number;
  rule?: Rule;
}

const tokensIn = (text: string) => [...new Set(termWordsOf(text).map(({ token }) => token))];

/**
 * The search rules, with what they lately were. A cursor holds only the digest of its placement, and a later page finds
 * the moment at which the rules gave that. So a walk outlasts an edit, and nothing is stored for it.
 */
export class SearchRules {
  /** Of each rule, the oldest first. */
  private readonly histories: Version[][];

  constructor(rules: readonly Versions<SearchRuleDefinition>[]) {
    this.histories = rules.map(({ definition, former = [] }) =>
      [...former, { definition, until: Infinity }].map(({ definition: rule, until }) => ({
        until,
        rule: rule && { ...rule, tokensOfTerms: rule.terms.map(tokensIn) },
      })),
    );
  }

  place(context: RuleContext): Placement {
    return placementAt(this.applyingTo(context), Infinity);
  }

  recall(context: RuleContext, wanted: string): Placement | undefined {
    const histories = this.applyingTo(context);
    const moments = new Set(histories.flat().map(({ until }) => until));
    for (const moment of [...moments].sort((a, b) => b - a)) {
      const placement = placementAt(histories, moment);
      if (placement.digest === wanted) return placement;
    }
    return undefined;
  }

  /** The histories of the rules that ever applied, with a gap for each version that does not. */
  private applyingTo({ channelId, texts, collectionIds, at }: RuleContext): Version[][] {
    if (this.histories.length === 0) return [];
    const typed = texts.map((text) => new Set(tokensIn(text)));
    const isTyped = (tokens: string[], { match }: Rule) =>
      typed.some(
        (own) => (match === 'CONTAINS' || own.size === tokens.length) && tokens.every((token) => own.has(token)),
      );
    const applies = ({ rule }: Version) =>
      rule !== undefined &&
      (rule.terms.length === 0 || rule.tokensOfTerms.some((tokens) => tokens.length > 0 && isTyped(tokens, rule))) &&
      (rule.collectionIds.length === 0 || rule.collectionIds.some((id) => collectionIds.includes(id))) &&
      appliesIn(rule, channelId) &&
      isActive(rule, at);
    return this.histories
      .filter((versions) => versions.some(applies))
      .map((versions) => versions.map((version) => (applies(version) ? version : { until: version.until })));
  }
}

/** The lower, the narrower: a term counts for more than a collection, and that for more than a channel. */
const breadthOf = ({ terms, collectionIds, channelIds }: Rule) =>
  [terms, collectionIds, channelIds].reduce((breadth, list) => 2 * breadth + Number(list.length === 0), 0);

/** Any rule may hide a product. Otherwise the narrowest that names it decides, and of equals the first by id. */
function placementAt(histories: Version[][], moment: number): Placement {
  const rules = histories
    .flatMap((versions) => versions.find(({ until }) => until >= moment)?.rule ?? [])
    .sort((a, b) => breadthOf(a) - breadthOf(b) || (a.id < b.id ? -1 : 1));
  const placed = new Set(rules.flatMap(({ hidden }) => hidden));
  const placement: Placement = { pinned: [], added: [], boosted: [], buried: [], hidden: [...placed] };
  for (const rule of rules) {
    for (const list of PRODUCT_LISTS) {
      const fresh = rule[list].filter((id) => !placed.has(id) && placed.add(id));
      placement[list].push(...fresh);
      if (list === 'pinned' && rule.terms.length > 0) placement.added.push(...fresh);
    }
  }
  return placed.size > 0 ? { ...placement, digest: digest(JSON.stringify(placement), 12) } : NO_PLACEMENT;
}
