import { concatAST, type DocumentNode, parse } from 'graphql';
import { existsSync, readFileSync } from 'node:fs';
import { packagePath } from '../packagePath.ts';
import type { Role } from './Subgraph.ts';

const PARTS: Record<Role, string[]> = {
  shopper: ['shop'],
  operator: ['shop', 'admin'],
  peer: ['shop', 'admin', 'peer'],
};

/** The parts of schema/NAME that a role may see. */
export function readSdl(subgraph: string, role: Role): DocumentNode {
  const files = PARTS[role].map((part) => packagePath('schema', subgraph, `${part}.graphql`));
  return concatAST(files.filter((file) => existsSync(file)).map((file) => parse(readFileSync(file, 'utf8'))));
}
