import {
  buildSchemaFromAST,
  DEFAULT_SUPPORTED_SUPERGRAPH_FEATURES,
  errorCauses,
  Supergraph,
} from '@apollo/federation-internals';
import {
  buildASTSchema,
  type ConstDirectiveNode,
  type DocumentNode,
  type GraphQLSchema,
  Kind,
  parse,
  type SelectionSetNode,
  valueFromASTUntyped,
} from 'graphql';
import { z } from 'zod';
import { messageOf, SetupError } from '../platform/errors.ts';

/** The identity by which a supergraph links one of Apollo's specs, such as `join`. */
export const apolloFeature = (name: string): string => `https://specs.apollo.dev/${name}`;

export const JOIN = apolloFeature('join');

/** A directive's argument of a list type. GraphQL reads one value as a list of one. */
export function oneOrMany<T>(item: z.ZodType<T>) {
  return z.preprocess((value): unknown => (Array.isArray(value) ? value : [value]), z.array(item));
}

/** A field's `@fromContext` arguments, as `@join__field` lists them. */
export const contextArguments = oneOrMany(z.object({ context: z.string(), selection: z.string() })).default([]);

/** The `fields` of a `@key` or a `@requires`. The braces around them may be left out. */
export function parseFieldSet(fields: string): SelectionSetNode {
  // The line break ends a comment.
  const [definition] = parse(fields.trim().startsWith('{') ? fields : `{${fields}\n}`).definitions;
  if (definition?.kind !== Kind.OPERATION_DEFINITION) throw new Error(`not a set of fields: ${fields}`);
  return definition.selectionSet;
}

/** The guards enforce the first four, or refuse to start, and the executor the next. The cache reads the last. */
const ALSO_SUPPORTED = [
  'authenticated/v0.1',
  'requiresScopes/v0.1',
  'policy/v0.1',
  'cost/v0.1',
  'context/v0.1',
  'cacheTag/v0.1',
];

/**
 * Refuses a supergraph that links any other feature for security or execution, since to ignore that would be unsafe.
 * `isValid` spares one that Storeweave has composed a second validation.
 */
export function loadSupergraph(sdl: string, { isValid = false } = {}): Supergraph {
  const supportedFeatures = new Set([...DEFAULT_SUPPORTED_SUPERGRAPH_FEATURES, ...ALSO_SUPPORTED.map(apolloFeature)]);
  try {
    return Supergraph.build(sdl, { supportedFeatures, validateSupergraph: !isValid });
  } catch (cause) {
    throw unusable(cause);
  }
}

function unusable(cause: unknown): SetupError {
  const reasons = (cause instanceof Error ? errorCauses(cause) : undefined) ?? [cause];
  return new SetupError(`The supergraph cannot be used: ${reasons.map(messageOf).join('; ')}`, { cause });
}

/** The schema that clients see. */
export const clientSchemaOf = (supergraph: Supergraph): GraphQLSchema =>
  supergraph.apiSchema().toGraphQLJSSchema({ includeDefer: true });

export interface Directed {
  readonly directives?: readonly ConstDirectiveNode[];
}

/** A type, field or argument of the supergraph. */
export interface Element {
  name: string;
  astNode?: Directed | null;
  extensionASTNodes?: readonly Directed[];
}

/** The arguments of each use of one directive on an element. */
type Reader<Arguments> = (element: Element) => Arguments[];

const OUTPUT_TYPE = /^(Object|Interface|Union)Type/;

/** They are most of a supergraph, and its links can be read without them. */
function withoutOutputTypes(document: DocumentNode): DocumentNode {
  const definitions = document.definitions
    .filter(({ kind }) => !OUTPUT_TYPE.test(kind))
    .map((node) => ('operationTypes' in node ? { ...node, operationTypes: [] } : node));
  return { ...document, definitions };
}

/** A supergraph with its directives and hidden fields, both of which the API that clients see has lost. */
export class Annotations {
  readonly schema: GraphQLSchema;
  private readonly features;

  constructor(supergraphSdl: string) {
    try {
      const document = parse(supergraphSdl, { noLocation: true });
      this.schema = buildASTSchema(document, { assumeValid: true });
      this.features = buildSchemaFromAST(withoutOutputTypes(document), { validate: false }).coreFeatures;
    } catch (cause) {
      throw unusable(cause);
    }
  }

  /** Finds a directive by the feature that defines it, since a supergraph may link it under any name. */
  reader<Arguments>(identity: string, directive: string, shape: z.ZodType<Arguments>): Reader<Arguments> {
    const linkedAs = this.features?.getByIdentity(identity)?.directiveNameInSchema(directive) ?? directive;
    return ({ name: element, astNode, extensionASTNodes = [] }) =>
      [astNode, ...extensionASTNodes]
        .flatMap((node) => node?.directives ?? [])
        .filter(({ name }) => name.value === linkedAs)
        .map((use) => {
          const given = (use.arguments ?? []).map(({ name, value }) => [name.value, valueFromASTUntyped(value)]);
          const { data, error } = shape.safeParse(Object.fromEntries(given.filter(([, value]) => value !== null)));
          if (!error) return data;
          throw new SetupError(`The supergraph's @${linkedAs} on ${element} cannot be read: ${z.prettifyError(error)}`);
        });
  }
}

/** The name under which a supergraph links one of the join spec's directives, such as `join__field` for `field`. */
export const joinDirectiveName = ({ schema }: Supergraph, directive: string): string =>
  schema.coreFeatures?.getByIdentity(JOIN)?.directiveNameInSchema(directive) ?? `join__${directive}`;

/** Each use of a join directive, with the name of the type or field that carries it. */
export function joinUses(
  supergraph: Supergraph,
  directive: string,
): { element: string; args: Record<string, unknown> }[] {
  const uses = supergraph.schema.directive(joinDirectiveName(supergraph, directive))?.applications() ?? [];
  return [...uses].map((use) => ({
    element: 'name' in use.parent ? String(use.parent.name) : '',
    args: use.arguments(),
  }));
}
