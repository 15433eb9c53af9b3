import { useLayoutEffect, useState } from 'preact/hooks';

/** Query parameters. An empty one is left out. */
export type QueryParameters = Record<string, string | number | readonly string[] | undefined>;

/** This page with those parameters, in the place of the same ones in `base`. */
export function hrefOf(parameters: QueryParameters, base = ''): string {
  const query = new URLSearchParams(base);
  for (const [name, values] of Object.entries(parameters)) {
    query.delete(name);
    for (const value of [values].flat()) if (value) query.append(name, String(value));
  }
  return location.pathname + (query.size > 0 ? `?${query.toString()}` : '');
}

/** A parameter that is a whole number from 1. */
export function countIn(query: URLSearchParams, name: string): number | undefined {
  const text = query.get(name) ?? '';
  return /^[1-9]\d{0,5}$/.test(text) ? Number(text) : undefined;
}

export interface NavigationOptions {
  replace?: boolean;
  /** False leaves the window where it is. */
  scroll?: boolean;
}

export function navigate(href: string, { replace = false, scroll = true }: NavigationOptions = {}): void {
  history[replace ? 'replaceState' : 'pushState'](null, '', href);
  if (scroll) scrollTo(0, 0);
  dispatchEvent(new PopStateEvent('popstate'));
}

function followLink(event: MouseEvent): void {
  const link = event.target instanceof Element ? event.target.closest('a') : null;
  if (!link || link.target || link.hash || event.defaultPrevented) return;
  const wantsNewTab = event.metaKey || event.ctrlKey || event.shiftKey || event.altKey;
  const isThisPage = link.origin === location.origin && link.pathname === location.pathname;
  if (wantsNewTab || !isThisPage) return;
  event.preventDefault();
  navigate(link.href);
}

/** The query string, which says what the page shows. For the root component: it also takes over the page's own links. */
export function useUrlQuery(): URLSearchParams {
  const [query, setQuery] = useState(() => new URLSearchParams(location.search));
  useLayoutEffect(() => {
    const ending = new AbortController();
    addEventListener('popstate', () => setQuery(new URLSearchParams(location.search)), { signal: ending.signal });
    addEventListener('click', followLink, { signal: ending.signal });
    return () => ending.abort();
  }, []);
  return query;
}
