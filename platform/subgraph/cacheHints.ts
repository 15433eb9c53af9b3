import type { IncomingHttpHeaders } from 'node:http';

/** What a subgraph allows caches to do with an answer. An answer without one must not be stored. */
export interface CacheHint {
  /** In seconds, for the client's own cache. */
  maxAge: number;
  /** In seconds, for a cache that serves many, such as the gateway's or a CDN. */
  sharedMaxAge: number;
  /** Left out, the answer is private if its request had credentials: https://www.rfc-editor.org/rfc/rfc9111#section-3.5 */
  scope?: 'public' | 'private';
  /** What it can be purged by. */
  tags?: readonly string[];
}

/** `undefined` where a subgraph has said nothing, and `null` where it has forbidden storing the answer. */
export type StatedHint = CacheHint | null | undefined;

const listIn = (header: string | string[] = '') => String(header).match(/[^\s,]+/g) ?? [];

/** Reads a subgraph's reply as https://www.rfc-editor.org/rfc/rfc9111 says, with the tags in `Cache-Tag`. */
export function cacheHintOf(headers: IncomingHttpHeaders): StatedHint {
  if (headers['cache-control'] === undefined) return undefined;
  const directives = listIn(headers['cache-control']).map((one) => one.toLowerCase().replaceAll('"', '').split('='));
  const has = (name: string) => directives.some(([given]) => given === name);
  const vary = listIn(headers.vary).map((name) => name.toLowerCase());
  if (has('no-store') || vary.includes('*') || !['max-age', 's-maxage', 'no-cache'].some(has)) return null;

  const secondsOf = (name: string) => {
    const given = directives.flatMap(([one, value = '']) => (one === name ? Number(/^\d{1,15}$/.exec(value)) : []));
    if (given.length === 0 || has('no-cache')) return 0;
    return Math.max(Math.min(...given) - (Number(/^\d+/.exec(headers.age ?? '')) || 0), 0);
  };
  const isPrivate = has('private') || vary.includes('authorization') || vary.includes('cookie');
  return {
    maxAge: secondsOf('max-age'),
    sharedMaxAge: secondsOf(has('s-maxage') ? 's-maxage' : 'max-age'),
    scope: isPrivate ? 'private' : has('public') || has('s-maxage') ? 'public' : undefined,
    tags: listIn(headers['cache-tag']),
  };
}

/** For an answer that is made of both. */
export function strictest(a: StatedHint, b: StatedHint): CacheHint | null {
  if (!a || !b) return null;
  return {
    maxAge: Math.min(a.maxAge, b.maxAge),
    sharedMaxAge: Math.min(a.sharedMaxAge, b.sharedMaxAge),
    scope: a.scope === b.scope ? a.scope : [a.scope, b.scope].find((scope) => scope === 'private'),
  };
}

/** The strictest of what the subgraphs have said for one operation. */
export class CachePolicy {
  /** Nothing until a subgraph has answered, and for good once one has given no hint. */
  hint: StatedHint;

  restrict(hint: StatedHint): void {
    this.hint = this.hint === undefined ? (hint ?? null) : strictest(this.hint, hint);
  }
}
