import { z } from 'zod';
import { subgraphName } from '../../platform/config/subgraphConfig.ts';
import { distinctBy, webUrl } from '../../platform/input.ts';

export const LIMITS = {
  sdlCharacters: 1_000_000,
  subgraphs: 100,
  documents: 5000,
  contractCharacters: 4_000_000,
  /** A share, so that one consumer cannot leave the others no room. */
  consumer: { contracts: 50, characters: 8_000_000 },
  registry: { contracts: 200, characters: 32_000_000 },
};

const text = (most: number) =>
  z
    .string()
    .min(1, 'must not be empty')
    .max(most, `must be ${most.toLocaleString('en')} characters at most`);

export const sdlInput = text(LIMITS.sdlCharacters);

export const publishInput = z.object({
  name: subgraphName,
  url: text(2000).pipe(webUrl).optional(),
  sdl: sdlInput.optional(),
  note: text(500).optional(),
  force: z.boolean().default(false),
  ignoreUsage: z.boolean().default(false),
});
export type PublishInput = z.output<typeof publishInput>;

export const charactersOf = (texts: readonly string[]): number => texts.reduce((sum, one) => sum + one.length, 0);

export const contractInput = z.object({
  consumer: subgraphName,
  release: text(100).default('current'),
  target: z.string().default('shop'),
  documents: z
    .array(z.object({ id: text(200), text: z.string() }))
    .min(1, 'must not be empty')
    .max(LIMITS.documents, `must be ${LIMITS.documents} at most`)
    .refine(distinctBy('id'), 'must each have an id of its own')
    .refine(
      (all) => charactersOf(all.map((document) => document.text)) <= LIMITS.contractCharacters,
      `must have ${LIMITS.contractCharacters.toLocaleString('en')} characters at most`,
    ),
});
export type ContractInput = z.output<typeof contractInput>;
