import type { CodegenConfig } from '@graphql-codegen/cli';
import { readdirSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { apiSdl } from './gateway/composition/compose.ts';

const shared = {
  scalars: { ID: 'string', Money: 'number', DateTime: 'Date', JSON: 'unknown', _FieldSet: 'string' },
  strictScalars: true,
  enumsAsTypes: true,
  useTypeImports: true,
};

/** Each has its resolvers in subgraphs/, or else in gateway/. */
const schemas = readdirSync('schema');
const subgraphs = readdirSync('subgraphs');
const sdlOf = (subgraph: string) => `schema/${subgraph}/*.graphql`;

/** Where context.ts exports a `ProductModel`, resolvers hand that on in place of the SDL's `Product`. */
function resolvers(subgraph: string) {
  const folder = `${subgraphs.includes(subgraph) ? 'subgraphs' : 'gateway'}/${subgraph}`;
  const models = readFileSync(`${folder}/context.ts`, 'utf8').match(/(?<=^export \w+ )\w+(?=Model\b)/gm) ?? [];
  const mappers = Object.fromEntries(models.map((name) => [name, `../context.ts#${name}Model`]));
  return {
    [`${folder}/generated/resolvers.ts`]: {
      schema: sdlOf(subgraph),
      plugins: ['typescript', 'typescript-resolvers'],
      config: {
        ...shared,
        federation: true,
        contextType: '../context.ts#Context',
        resolversNonOptionalTypename: { unionMember: true },
        mappers,
      },
    },
  };
}

/** The SDL's types alone. The resolvers' types import the context, so the parts that it is made of cannot import them. */
function schemaTypes(subgraph: string) {
  const config = { ...shared, federation: true };
  return {
    [`subgraphs/${subgraph}/generated/schema.ts`]: { schema: sdlOf(subgraph), plugins: ['typescript'], config },
  };
}

/** What crosses the wire is JSON, in which an instant is a string. */
const wire = { ...shared, scalars: { ...shared.scalars, DateTime: 'string' }, onlyOperationTypes: true };

const composed: Record<string, string> = {};
const apiOf = (api: 'shop' | 'admin') => (composed[api] ??= apiSdl(api));

/** Typed documents for what `folder` sends to a subgraph or an API, from every file in it of that one's name. */
function operations(folder: string, target: string) {
  return {
    [`${folder}/generated/${target}.ts`]: {
      schema: target === 'shop' || target === 'admin' ? apiOf(target) : sdlOf(target),
      documents: [`${folder}/**/${target}.graphql`],
      plugins: ['typescript', 'typescript-operations', 'typed-document-node'],
      config: { ...wire, federation: true, skipTypename: true },
    },
  };
}

function targetsOf(folder: string) {
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((path) => basename(path));
  return [...schemas, 'shop', 'admin'].filter((name) => files.includes(`${name}.graphql`));
}

/** The page holds each operation's hash and not its text, and so needs no GraphQL library. */
const storefront = {
  'storefront/generated/': {
    schema: apiOf('shop'),
    documents: ['storefront/operations/*.graphql'],
    preset: 'client',
    presetConfig: {
      fragmentMasking: false,
      persistedDocuments: { mode: 'replaceDocumentWithHash', hashAlgorithm: 'sha256' },
    },
    config: { ...wire, documentMode: 'string', skipTypename: true, importExtension: '.ts' },
  },
  // The admin API takes any document, so the operator's page holds their texts.
  'storefront/operator/generated/graphql.ts': {
    schema: apiOf('admin'),
    documents: ['storefront/operator/**/*.graphql'],
    plugins: ['typescript', 'typescript-operations', 'typed-document-node'],
    config: { ...wire, documentMode: 'string', skipTypename: true },
  },
};

const consumers = ['cli', 'gateway', ...subgraphs.map((name) => `subgraphs/${name}`)];

export default {
  generates: Object.assign(
    storefront,
    ...schemas.map(resolvers),
    ...subgraphs.map(schemaTypes),
    ...consumers.flatMap((folder) => targetsOf(folder).map((target) => operations(folder, target))),
  ),
} satisfies CodegenConfig;
