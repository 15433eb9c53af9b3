import { Component, type ComponentChildren, type RefObject } from 'preact';
import { useLayoutEffect, useMemo, useRef } from 'preact/hooks';

/** Where the shopper is in a list. It is kept in the history's entry, and so outlasts a visit elsewhere and a reload. */
interface Place extends Extent {
  /** Of the first card in view. */
  id: string;
  top: number;
  focusedId?: string;
}

/** What a list needs to load that place again. */
interface Extent {
  /** Of the card before the first in view. */
  cursor?: string;
  pages?: number;
}

const cardsIn = (list: Element | null): HTMLElement[] => [
  ...(list?.querySelectorAll<HTMLElement>('[data-product], [data-merchant]') ?? []),
];

const idOf = (card?: HTMLElement) => card?.dataset.product ?? card?.dataset.merchant;

export const firstInView = (list: Element | null): HTMLElement | undefined =>
  cardsIn(list).find((card) => card.getBoundingClientRect().bottom > 0);

export function savedPlace(): Place | undefined {
  const saved: { state: { place?: Place } | null } = history;
  return saved.state?.place;
}

function save(list: Element | null, extentAt?: (id: string) => Extent): void {
  const card = firstInView(list);
  const id = idOf(card);
  if (!card || id === undefined) return;
  const focusedId = idOf(cardsIn(list).find((one) => one.contains(document.activeElement)));
  const place: Place = { id, top: card.getBoundingClientRect().top, focusedId, ...extentAt?.(id) };
  history.replaceState({ place }, '');
}

function returnTo({ id, top, focusedId }: Place, list: Element | null, successorId?: string): void {
  const cardOf = (wanted?: string) => cardsIn(list).find((card) => idOf(card) === wanted);
  const card = cardOf(id) ?? cardOf(successorId);
  if (card) scrollBy(0, card.getBoundingClientRect().top - top);
  cardOf(focusedId)?.querySelector('a')?.focus({ preventScroll: true });
}

/** Browsers limit how often the history may be written. */
const SAVE_AFTER_MS = 200;

interface PlaceOptions {
  extentAt?: (id: string) => Extent;
  /** The card to return to where the saved one has gone. */
  successorId?: string;
}

/** Returns to the saved place once a list shows what the URL asks for, and saves the place for as long as it does. */
export function usePlace(list: RefObject<HTMLElement>, isCurrent: boolean, options: PlaceOptions = {}): void {
  const latest = useRef(options);
  latest.current = options;

  useLayoutEffect(() => {
    if (!isCurrent) return undefined;
    const place = savedPlace();
    if (place) returnTo(place, list.current, options.successorId);
    const ending = new AbortController();
    const { signal } = ending;
    const saveNow = () => save(list.current, latest.current.extentAt);
    let timer: number | undefined;
    const saveSoon = () => {
      clearTimeout(timer);
      timer = setTimeout(saveNow, SAVE_AFTER_MS);
    };
    for (const event of ['scroll', 'resize']) addEventListener(event, saveSoon, { passive: true, signal });
    list.current?.addEventListener('click', saveNow, { capture: true, signal });
    return () => {
      ending.abort();
      clearTimeout(timer);
    };
  }, [isCurrent]);
}

/** Counts the entries of the history that have been shown. Each has a list of its own, even for the same search. */
export function useVisit(query: URLSearchParams): number {
  const visits = useRef(0);
  return useMemo(() => ++visits.current, [query]);
}

interface KeepInPlaceProps {
  anchor: () => Element | undefined;
  children: ComponentChildren;
}

/** Holds an element still while things come and go above it. Not every browser does, and none at the very top. */
export class KeepInPlace extends Component<KeepInPlaceProps> {
  getSnapshotBeforeUpdate() {
    const element = this.props.anchor();
    return element && { element, top: element.getBoundingClientRect().top };
  }

  componentDidUpdate(_props: KeepInPlaceProps, _state: unknown, before?: { element: Element; top: number }) {
    const shift = before?.element.isConnected ? before.element.getBoundingClientRect().top - before.top : 0;
    if (Math.abs(shift) >= 1) scrollBy(0, shift);
  }

  render() {
    return this.props.children;
  }
}
