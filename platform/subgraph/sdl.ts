import { concatAST, type ConstDirectiveNode, type DocumentNode, Kind, parse, print } from 'graphql';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describePermissions } from '../access/permissions.ts';
import { packagePath } from '../packageInfo.ts';
import type { Role } from './Subgraph.ts';

type Part = 'shop' | 'admin' | 'peer';

const PARTS: Record<Role, Part[]> = {
  shopper: ['shop'],
  operator: ['shop', 'admin'],
  peer: ['shop', 'admin', 'peer'],
};

/** The parts of schema/NAME that a role may see. */
export function readSdl(subgraph: string, role: Role): DocumentNode {
  return describePermissions(readParts(subgraph, PARTS[role]));
}

/** Every role's schema and the composed SDL are made from the same files. */
const parsed = new Map<string, DocumentNode>();

function parseFile(path: string): DocumentNode {
  const document = parsed.get(path) ?? parse(readFileSync(path, 'utf8'), { noLocation: true });
  parsed.set(path, document);
  return document;
}

/** As they are written. A part is PART.graphql and every TOPIC.PART.graphql. */
function readParts(subgraph: string, parts: readonly Part[]): DocumentNode {
  const folder = packagePath('schema', subgraph);
  const names = readdirSync(folder).sort((a, b) => a.length - b.length || (a < b ? -1 : 1));
  const files = parts.flatMap((part) => names.filter((name) => `.${name}`.endsWith(`.${part}.graphql`)));
  return concatAST(files.map((name) => parseFile(join(folder, name))));
}

const ADMIN_ONLY: ConstDirectiveNode = { kind: Kind.DIRECTIVE, name: { kind: Kind.NAME, value: 'adminOnly' } };
const DEFINITION = `"Leaves this definition, extension or member out of the shop API."
directive @adminOnly repeatable on SCHEMA | SCALAR | OBJECT | INTERFACE | UNION | ENUM | ENUM_VALUE | INPUT_OBJECT`;

const printed = new Map<string, string>();

/** All of schema/NAME as one SDL, in the form that an outside subgraph brings. */
export function shippedSdl(name: string): string {
  const sdl = printed.get(name) ?? printParts(name);
  printed.set(name, sdl);
  return sdl;
}

function printParts(name: string): string {
  const hidden = readParts(name, ['admin', 'peer']).definitions.map((definition) =>
    print('directives' in definition ? marked(definition) : definition),
  );
  const open = readParts(name, ['shop']).definitions.map(print);
  return [...open, ...(hidden.length > 0 ? [DEFINITION, ...hidden] : [])].join('\n\n');
}

function marked<Node extends { kind: Kind; directives?: readonly unknown[] }>(node: Node): Node {
  return node.kind === Kind.DIRECTIVE_DEFINITION
    ? node
    : { ...node, directives: [...(node.directives ?? []), ADMIN_ONLY] };
}
