import { slugify } from '../text/slugify.ts';

export interface Collection {
  id: string;
  name: string;
  slug: string;
}

/** The collections that a category path passes through, from the top. */
export function collectionsOnPath(path: readonly string[]): Omit<Collection, 'slug'>[] {
  const slugs = path.map(slugify);
  return path.map((name, depth) => ({ id: slugs.slice(0, depth + 1).join('/'), name }));
}

const parentIdOf = (id: string) => id.slice(0, Math.max(id.lastIndexOf('/'), 0));

/** Every collection that a product was ever put in. */
export class CollectionTree {
  private readonly ids = new Map<string, Collection>();
  private readonly slugs = new Map<string, Collection>();
  private readonly below = new Map<string, Collection[]>();

  constructor(collections: Collection[]) {
    for (const collection of collections.toSorted((a, b) => (a.id < b.id ? -1 : 1))) this.insert(collection);
  }

  byId(id: string): Collection | undefined {
    return this.ids.get(id);
  }

  bySlug(slug: string): Collection | undefined {
    return this.slugs.get(slug);
  }

  /** Parents come before their children. */
  all(): Collection[] {
    return [...this.ids.values()];
  }

  parent({ id }: Collection): Collection | undefined {
    return this.ids.get(parentIdOf(id));
  }

  /** Without a parent, those at the top. */
  children(parent?: Collection): Collection[] {
    return this.below.get(parent?.id ?? '') ?? [];
  }

  breadcrumbs(collection: Collection): Collection[] {
    const parent = this.parent(collection);
    return parent ? [...this.breadcrumbs(parent), collection] : [collection];
  }

  /** Adds one under the shortest slug that is free: shirts, then men-shirts, then men-shirts-2. */
  add({ id, name }: Omit<Collection, 'slug'>): Collection {
    const steps = id.split('/');
    let slug = steps.map((_, i) => steps.slice(-1 - i).join('-')).find((candidate) => !this.slugs.has(candidate));
    for (let n = 2; slug === undefined || this.slugs.has(slug); n++) slug = `${steps.join('-')}-${n}`;
    return this.insert({ id, name, slug });
  }

  private insert(collection: Collection): Collection {
    this.ids.set(collection.id, collection);
    this.slugs.set(collection.slug, collection);
    const parentId = parentIdOf(collection.id);
    const siblings = this.below.get(parentId);
    if (siblings) siblings.push(collection);
    else this.below.set(parentId, [collection]);
    return collection;
  }
}
