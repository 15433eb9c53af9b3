import type { Supergraph } from '@apollo/federation-internals';
import { visit } from 'graphql';
import type { ExecutionSettings } from '../../platform/config/subgraphConfig.ts';
import { joinUses } from '../supergraph.ts';
import { documentOf, type Operation } from './Executor.ts';
import type { ReservedAliases } from './ReservedAliases.ts';

type Settings = ExecutionSettings['overrideLabels'];

/** A use of `@override(from:, label:)`. */
export interface LabelledOverride {
  label: string;
  field: string;
  from: string;
}

export function labelledOverrides(supergraph: Supergraph): LabelledOverride[] {
  return joinUses(supergraph, 'field').flatMap(({ element, args: { overrideLabel, override } }) =>
    typeof overrideLabel === 'string' && typeof override === 'string'
      ? { label: overrideLabel, field: element, from: override }
      : [],
  );
}

/**
 * Progressive `@override`: decides for each request which labels are on, so that the new subgraph answers their fields.
 * https://www.apollographql.com/docs/graphos/schema-design/federated-schemas/entities/migrate-fields
 */
export class OverrideLabels {
  private readonly overrides: LabelledOverride[];
  private readonly percents: Map<string, number>;

  constructor(
    supergraph: Supergraph,
    settings: Settings,
    private readonly reserved: Pick<ReservedAliases, 'has'>,
  ) {
    this.overrides = labelledOverrides(supergraph);
    this.percents = new Map(this.overrides.map(({ label }) => [label, percentOf(label, settings)]));
  }

  /** The labels that can change an operation's plan. Each combination of them needs a plan of its own. */
  affecting(operation: Operation): string[] {
    if (this.overrides.length === 0) return [];
    const selected = new Set<string>();
    visit(documentOf(operation), { Field: ({ name }) => void selected.add(name.value) });
    const used = this.overrides.filter(({ field }) => selected.has(field) || this.reserved.has(field));
    return [...new Set(used.map(({ label }) => label))];
  }

  /** Those of the labels that are on for one request. Fields that share a label move together. */
  draw(labels: readonly string[]): string[] {
    return labels.filter((label) => Math.random() * 100 < (this.percents.get(label) ?? 0));
  }
}

/** A custom label that the config does not set is off. */
function percentOf(label: string, settings: Settings): number {
  const setting = Object.hasOwn(settings, label) ? settings[label] : undefined;
  if (typeof setting === 'boolean') return setting ? 100 : 0;
  return setting ?? Number(/^percent\(([\d.]+)\)$/.exec(label)?.[1] ?? 0);
}
