// What the scanners read of a document, and how it becomes a hit.
import { parseStored } from '../../../../platform/json.ts';
import type { WorkBudget } from '../../../../platform/subgraph/WorkBudget.ts';
import { metersBetween, type Offers, type Place } from '../../model/SearchDocument.ts';
import { isInRange, isOnSale, judgeVariants, matchedPrice, mayBeAvailable, originOf } from '../matching.ts';
import { type Filter, type Hit, MATCHED_PRICE, type Order, type Position, type ScanRequest } from '../SearchEngine.ts';

/** A scan of the version that its snapshot names. */
export type VersionScan = ScanRequest & { version: number; budget: WorkBudget };

const NOT_JUDGED: ReadonlyMap<number, boolean> = new Map();

/** Whether the snapshot `:version` holds the document `d`. */
export const IS_VISIBLE = 'd.valid_from <= :version AND coalesce(d.valid_to > :version, TRUE)';

/** What a scan reads of the document `d`. Its offers come only if `:withOffers`. */
export const DOCUMENT_COLUMNS = `d.row, d.product_number, d.merchant_number, iif(:withOffers, d.offers, NULL) AS offers,
  d.place, ${IS_VISIBLE} AS visible`;

export interface DocumentRow {
  id: string;
  row: number;
  product_number: number;
  merchant_number: number;
  offers: string | null;
  place: string | null;
  visible: 0 | 1;
}

export const parsePlace = (stored: string | null): Place | undefined =>
  stored === null ? undefined : parseStored<Place>(stored);

/** Checks what the indexes could not. Nothing for a candidate that is no hit. */
export function toHit(document: DocumentRow, filter: Filter, position: Position, order?: Order): Hit | undefined {
  const { id, product_number, merchant_number, offers, visible } = document;
  const { flags } = filter;
  if (!visible || (flags && !isOnSale(flags, product_number, merchant_number))) return undefined;
  const origin = originOf(filter);
  const place = origin && parsePlace(document.place);
  if (!isInRange(place, filter)) return undefined;
  const product = offers === null ? undefined : parseStored<Offers>(offers);
  if (product && order?.key === MATCHED_PRICE && matchedPrice(product, filter, order) !== position[1]) return undefined;
  const judged = product ? judgeVariants(product, filter) : NOT_JUDGED;
  if (!mayBeAvailable(judged, flags)) return undefined;
  return place ? { id, position, judged, distance: metersBetween(origin, place) } : { id, position, judged };
}
