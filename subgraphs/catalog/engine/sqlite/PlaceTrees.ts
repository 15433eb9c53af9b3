import { parseStored } from '../../../../platform/json.ts';
import type { Database } from '../../../../platform/sqlite.ts';
import { EARTH_RADIUS, type Place, type Point, radians } from '../../model/SearchDocument.ts';
import type { Kind } from '../SearchEngine.ts';
import { RowSet } from './RowSet.ts';

// The R*Trees hold points in space and not degrees: whole metres from the Earth's centre. A circle is then always inside
// one box, even across the antimeridian or a pole.

type Vector = readonly [x: number, y: number, z: number];

/** Whole metres, both corners included. */
export interface Box {
  low: Vector;
  high: Vector;
}

/** Rounding moves a point by less than this. */
const SLACK = 1;
const AXES = [0, 1, 2] as const;
const CENTRE: Vector = [0, 0, 0];

const map = ([x, y, z]: Vector, change: (value: number) => number): Vector => [change(x), change(y), change(z)];
const chordOf = (meters: number) => 2 * EARTH_RADIUS * Math.sin(Math.min(meters / EARTH_RADIUS, Math.PI) / 2);
const arcOf = (chord: number) => 2 * EARTH_RADIUS * Math.asin(Math.min(Math.max(chord / (2 * EARTH_RADIUS), 0), 1));

export function vectorOf(point: Point): Vector {
  const lat = radians(point.lat);
  const lng = radians(point.lng);
  return map([Math.cos(lat) * Math.cos(lng), Math.cos(lat) * Math.sin(lng), Math.sin(lat)], (v) => v * EARTH_RADIUS);
}

function boxAt(point: Point): Box {
  const rounded = map(vectorOf(point), Math.round);
  return { low: rounded, high: rounded };
}

/** Holds `boxAt` of every point within that distance. */
export function boxAround(point: Point, meters = Infinity): Box {
  const centre = vectorOf(point);
  const half = chordOf(meters) + SLACK;
  return { low: map(centre, (v) => Math.floor(v - half)), high: map(centre, (v) => Math.ceil(v + half)) };
}

/** In the order of an R*Tree's columns. */
const columnsOf = ({ low, high }: Box): number[] => [low[0], high[0], low[1], high[1], low[2], high[2]];

/** No point in the box is nearer to the origin along the surface, or further from it. */
export function boundsOf(box: Box, origin: Vector): { nearest: number; furthest: number } {
  const [least, most] = chordsTo(box, origin);
  return { nearest: arcOf(least - SLACK), furthest: arcOf(most + SLACK) };
}

/** Cuts a box in three each way, and keeps the parts that the surface passes through. */
export function split({ low, high }: Box): Box[] {
  const [xs = [], ys = [], zs = []] = AXES.map((axis) => {
    const cut = (third: number) => low[axis] + Math.floor((third * (high[axis] + 1 - low[axis])) / 3);
    return AXES.map((third) => [cut(third), cut(third + 1) - 1] as const);
  });
  const parts: Box[] = [];
  for (const x of xs) {
    for (const y of ys) for (const z of zs) parts.push({ low: [x[0], y[0], z[0]], high: [x[1], y[1], z[1]] });
  }
  return parts.filter((part) => {
    const [least, most] = chordsTo(part, CENTRE);
    return least <= EARTH_RADIUS + SLACK && most >= EARTH_RADIUS - SLACK;
  });
}

function chordsTo({ low, high }: Box, from: Vector): [least: number, most: number] {
  let [least, most] = [0, 0];
  for (const axis of AXES) {
    const below = low[axis] - from[axis];
    const above = from[axis] - high[axis];
    least += Math.max(below, above, 0) ** 2;
    most += Math.min(below, above) ** 2;
  }
  return [Math.sqrt(least), Math.sqrt(most)];
}

/** More rows than this narrow a search too little to be worth listing. */
const MAX_LISTED = 50_000;

type Located = [row: number, x: number, y: number, z: number];

function tree(database: Database, table: string) {
  const select = (what: string) =>
    database
      .prepare<[...number[], bigint], string>(
        `SELECT json_group_array(${what}) FROM (
           SELECT * FROM ${table} WHERE x1 >= ? AND x0 <= ? AND y1 >= ? AND y0 <= ? AND z1 >= ? AND z0 <= ? LIMIT +?)`,
      )
      .pluck();
  return {
    add: database.prepare<[bigint, ...number[]]>(`INSERT INTO ${table} VALUES (?, ?, ?, ?, ?, ?, ?)`),
    remove: database.prepare<[bigint]>(`DELETE FROM ${table} WHERE row = ?`),
    rows: select('row'),
    located: select('json_array(row, x0, y0, z0)'),
  };
}

/** The R*Trees of where documents are and where they deliver. They hold every version, and find a little too much. */
export class PlaceTrees {
  private readonly trees;

  constructor(database: Database) {
    const of = (kind: Kind) => ({
      places: tree(database, `${kind}_places`),
      reaches: tree(database, `${kind}_reaches`),
    });
    this.trees = { product: of('product'), merchant: of('merchant') };
  }

  add(kind: Kind, row: bigint, place: Place): void {
    this.trees[kind].places.add.run(row, ...columnsOf(boxAt(place)));
    if (place.reach !== undefined) this.trees[kind].reaches.add.run(row, ...columnsOf(boxAround(place, place.reach)));
  }

  remove(kind: Kind, row: bigint): void {
    this.trees[kind].places.remove.run(row);
    this.trees[kind].reaches.remove.run(row);
  }

  /** Nothing where they are very many. */
  around(kind: Kind, point: Point, meters: number | undefined): RowSet | undefined {
    return listed(this.trees[kind].places, boxAround(point, meters));
  }

  /** Nothing where they are very many. */
  reaching(kind: Kind, point: Point): RowSet | undefined {
    return listed(this.trees[kind].reaches, boxAt(point));
  }

  /** Without a limit, all of them. */
  within(kind: Kind, box: Box, limit = -1): Located[] {
    return parseStored<Located[]>(this.trees[kind].places.located.get(...columnsOf(box), BigInt(limit)) ?? '[]');
  }
}

function listed({ rows }: ReturnType<typeof tree>, box: Box): RowSet | undefined {
  const found = parseStored<number[]>(rows.get(...columnsOf(box), BigInt(MAX_LISTED + 1)) ?? '[]');
  return found.length > MAX_LISTED ? undefined : RowSet.of(found);
}
