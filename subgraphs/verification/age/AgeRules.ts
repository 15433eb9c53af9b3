import { randomUUID } from 'node:crypto';
import { type AgeRule, MAX_AGE_RULES } from '../../../platform/config/verificationConfig.ts';
import { InvalidInput } from '../../../platform/errors.ts';
import { storeIdOf } from '../../../platform/input.ts';
import { parseStored } from '../../../platform/json.ts';
import type { Space } from '../../../platform/state/State.ts';
import { withLock } from '../../../platform/state/withLock.ts';
import { askPeer } from '../../../platform/subgraph/askPeer.ts';
import type { Subgraph } from '../../../platform/subgraph/Subgraph.ts';
import type { WorkBudget } from '../../../platform/subgraph/WorkBudget.ts';
import type { Outcome } from '../../../platform/subgraph/writeBatch.ts';
import {
  AgeRulesCopyDocument,
  AgeRulesCopyVersionDocument,
  MembershipsDocument,
  SaveAgeRulesCopyDocument,
} from '../generated/catalog.ts';

interface Membership {
  collectionIds: readonly string[];
  facetValueIds: readonly string[];
}

/** Age rules, each indexed by the narrowest thing that it names, so a product is compared with few. */
class RuleIndex {
  /** Those that the rules name, of which the catalog must say which a product has. */
  readonly named: { collectionIds: string[]; facetValueIds: string[] };
  private readonly byKey = new Map<string, AgeRule[]>();

  constructor(rules: readonly AgeRule[]) {
    const distinct = (key: keyof AgeRule & `${string}Id`) => [...new Set(rules.flatMap((rule) => rule[key] ?? []))];
    this.named = { collectionIds: distinct('collectionId'), facetValueIds: distinct('facetValueId') };
    for (const rule of rules) {
      const key = keyOf(rule);
      const others = this.byKey.get(key);
      if (others) others.push(rule);
      else this.byKey.set(key, [rule]);
    }
  }

  get needsCatalog(): boolean {
    return this.named.collectionIds.length > 0 || this.named.facetValueIds.length > 0;
  }

  /** Null where no rule holds. A product of which the catalog knows nothing counts as a member of everything. */
  minimumAge(productId: string, membership: Membership | null | undefined): number | null {
    const { collectionIds, facetValueIds } = membership ?? this.named;
    const storeId = storeIdOf(productId);
    const keys = [
      keyOf({ productId }),
      keyOf({ storeId }),
      ...collectionIds.map((collectionId) => keyOf({ collectionId })),
      ...facetValueIds.map((facetValueId) => keyOf({ facetValueId })),
    ];
    const holding = keys
      .flatMap((key) => this.byKey.get(key) ?? [])
      .filter((rule) => rule.storeId === undefined || rule.storeId === storeId)
      .filter((rule) => rule.collectionId === undefined || collectionIds.includes(rule.collectionId))
      .filter((rule) => rule.facetValueId === undefined || facetValueIds.includes(rule.facetValueId));
    return holding.reduce((highest, rule) => Math.max(highest, rule.minimumAge), 0) || null;
  }
}

function keyOf({ productId, facetValueId, collectionId, storeId = '' }: Omit<AgeRule, 'minimumAge'>): string {
  if (productId !== undefined) return `product ${productId}`;
  if (facetValueId !== undefined) return `value ${facetValueId}`;
  return collectionId === undefined ? `store ${storeId}` : `collection ${collectionId}`;
}

const [RULES, VERSION] = ['rules', 'rules.version'];

/** Starts the version of rules that no operator has changed since they were taken from the catalog's copy. */
const RECOVERED = 'recovered:';

export type StoredRule = AgeRule & { id: string };

/**
 * The config's age rules and the operators'. The catalog keeps a copy of the operators' beside the products, so that they
 * outlast a wipe of the state. Where either the state or the catalog cannot be asked, it throws.
 */
export class AgeRules {
  private latest?: { version: string; index: RuleIndex };

  constructor(
    private readonly space: Space,
    private readonly catalog: Subgraph,
    readonly configured: readonly AgeRule[],
  ) {}

  /** In the order asked for, with null for a product that anyone may buy. */
  async minimumAges(productIds: readonly string[], requestId: string, budget: WorkBudget): Promise<(number | null)[]> {
    const index = await this.index();
    const variables = { productIds: [...productIds], ...index.named };
    const answer = index.needsCatalog
      ? await askPeer(this.catalog, MembershipsDocument, variables, requestId, budget)
      : null;
    return productIds.map((id, i) => index.minimumAge(id, answer?.memberships[i]));
  }

  /** Whether a restore would overwrite no operator's change. */
  async isEmpty(): Promise<boolean> {
    const version = await this.space.get(VERSION);
    return version?.startsWith(RECOVERED) === true || (await this.read()).length === 0;
  }

  async stored(): Promise<StoredRule[]> {
    await this.version();
    return this.read();
  }

  /** The catalog's copy is later than any backup, so rules that came from it stay as they are. */
  async restore(rules: readonly StoredRule[]): Promise<void> {
    if ((await this.stored()).length === 0) await this.set(rules);
  }

  /** For rules that the copy lacks: those of an older Storeweave, or after the search engine was wiped. */
  async updateCopy(): Promise<void> {
    await withLock(this.space, RULES, async () => {
      const version = await this.version();
      const { ageRulesCopy } = await askPeer(this.catalog, AgeRulesCopyVersionDocument, {});
      if (ageRulesCopy?.version === version) return;
      const [rules, current] = [await this.read(), await this.space.get(VERSION)];
      // After a wipe between the reads, they would be empty.
      if (current === version) await this.saveCopy(version, rules);
    });
  }

  set(rules: readonly StoredRule[]): Promise<Outcome[]> {
    return this.change((all) =>
      rules.map((rule) => {
        const before = all.get(rule.id);
        if (!before && all.size >= MAX_AGE_RULES)
          return new InvalidInput('input', `There may be ${MAX_AGE_RULES} age rules at most. Delete one first.`);
        all.set(rule.id, rule);
        return { id: rule.id, changed: JSON.stringify(before) !== JSON.stringify(rule) };
      }),
    );
  }

  delete(ids: readonly string[]): Promise<Outcome[]> {
    return this.change((all) => ids.map((id) => ({ id, changed: all.delete(id) })));
  }

  /** Only the version is read for each request. */
  private async index(): Promise<RuleIndex> {
    const version = await this.version();
    if (this.latest?.version === version) return this.latest.index;
    const index = new RuleIndex([...this.configured, ...(await this.stored())]);
    this.latest = { version, index };
    return index;
  }

  /** A state that has no version is new or was wiped, and takes the rules from the copy. */
  private async version(): Promise<string> {
    for (;;) {
      const version = await this.space.get(VERSION);
      if (version !== null) return version;
      const { ageRulesCopy } = await askPeer(this.catalog, AgeRulesCopyDocument, {});
      const rules = (ageRulesCopy?.rules ?? []).map(({ id, minimumAge, ...rule }) => ({
        id,
        minimumAge,
        storeId: rule.storeId ?? undefined,
        collectionId: rule.collectionId ?? undefined,
        facetValueId: rule.facetValueId ?? undefined,
        productId: rule.productId ?? undefined,
      }));
      await this.write(RECOVERED + randomUUID(), rules, null);
    }
  }

  /** The copy is written first, so a change that is acknowledged is in both. */
  private change(edit: (all: Map<string, StoredRule>) => Outcome[]): Promise<Outcome[]> {
    return withLock(this.space, RULES, async () => {
      for (;;) {
        const previous = await this.version();
        const all = new Map((await this.read()).map((rule) => [rule.id, rule]));
        if ((await this.space.get(VERSION)) !== previous) continue;
        const outcomes = edit(all);
        const [version, rules] = [randomUUID(), [...all.values()]];
        await this.saveCopy(version, rules);
        if (await this.write(version, rules, previous)) return outcomes;
      }
    });
  }

  private async read(): Promise<StoredRule[]> {
    return parseStored((await this.space.get(RULES)) ?? '[]');
  }

  private write(version: string, rules: StoredRule[], previous: string | null): Promise<boolean> {
    return this.space.commit(
      [
        { op: 'set', key: RULES, value: JSON.stringify(rules) },
        { op: 'set', key: VERSION, value: version },
      ],
      [{ key: VERSION, value: previous }],
    );
  }

  private async saveCopy(version: string, rules: StoredRule[]): Promise<void> {
    await askPeer(this.catalog, SaveAgeRulesCopyDocument, { version, rules });
  }
}
