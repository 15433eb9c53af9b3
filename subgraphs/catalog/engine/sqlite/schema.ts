/** Append only: see openDatabase. */
export const migrations = [
  `
  -- The live catalog. "row" is the product's current document, and null for a draft.
  CREATE TABLE products (id TEXT NOT NULL UNIQUE, row INTEGER, record TEXT NOT NULL);

  -- One row for each state that a product has had. Snapshot v sees those with valid_from <= v < valid_to.
  -- A row number is never used again, so what is known of one stays true.
  CREATE TABLE documents (
    row INTEGER PRIMARY KEY AUTOINCREMENT,
    valid_from INTEGER NOT NULL,
    valid_to INTEGER,
    product_number INTEGER NOT NULL,
    merchant_number INTEGER NOT NULL,
    lowest_price INTEGER NOT NULL,
    highest_price INTEGER NOT NULL,
    id TEXT NOT NULL,
    sort_keys TEXT NOT NULL,
    offers TEXT NOT NULL
  );
  CREATE INDEX replaced_documents ON documents (valid_to) WHERE valid_to IS NOT NULL;

  -- Every document once for each sort key, with all that the flags need, so that a walk reads nothing else.
  CREATE TABLE orderings (
    name TEXT NOT NULL,
    key NOT NULL,
    id TEXT NOT NULL,
    row INTEGER NOT NULL,
    product_number INTEGER NOT NULL,
    merchant_number INTEGER NOT NULL,
    PRIMARY KEY (name, key, id, row)
  ) WITHOUT ROWID;

  CREATE VIRTUAL TABLE postings USING fts5 (
    name, brand, labels, description, exact, words, filters,
    content = '', contentless_delete = 1, detail = column, tokenize = 'ascii'
  );

  CREATE TABLE entries (kind TEXT NOT NULL, id TEXT NOT NULL, value TEXT NOT NULL, PRIMARY KEY (kind, id)) WITHOUT ROWID;

  -- Snapshots from "horizon" to "version" can be read. "live" and "replaced" count documents.
  CREATE TABLE history (version INTEGER NOT NULL, horizon INTEGER NOT NULL, live INTEGER NOT NULL, replaced INTEGER NOT NULL);
  INSERT INTO history VALUES (0, 0, 0, 0);

  -- The oldest snapshot that was used in each minute.
  CREATE TABLE leases (minute INTEGER PRIMARY KEY, version INTEGER NOT NULL);
  `,
  `
  -- Merchants are documents too. "place" is JSON, and a product has its merchant's.
  CREATE TABLE merchants (id TEXT NOT NULL UNIQUE, row INTEGER, record TEXT NOT NULL);
  ALTER TABLE documents ADD COLUMN kind TEXT NOT NULL DEFAULT 'product';
  ALTER TABLE documents ADD COLUMN place TEXT;
  CREATE INDEX merchant_documents ON documents (merchant_number) WHERE kind = 'merchant';

  -- Where documents are, and a box around where they deliver: see globe.ts.
  CREATE VIRTUAL TABLE product_places USING rtree_i32 (row, x0, x1, y0, y1, z0, z1);
  CREATE VIRTUAL TABLE product_reaches USING rtree_i32 (row, x0, x1, y0, y1, z0, z1);
  CREATE VIRTUAL TABLE merchant_places USING rtree_i32 (row, x0, x1, y0, y1, z0, z1);
  CREATE VIRTUAL TABLE merchant_reaches USING rtree_i32 (row, x0, x1, y0, y1, z0, z1);
  `,
  `
  -- Settings are owned by the state, and "entries" holds their copy, which SettingsTable migrates.

  -- Like "orderings", for documents that vary in price: see priceOrderings.ts.
  CREATE TABLE price_orderings (
    list TEXT NOT NULL,
    key INTEGER NOT NULL,
    id TEXT NOT NULL,
    row INTEGER NOT NULL,
    product_number INTEGER NOT NULL,
    merchant_number INTEGER NOT NULL,
    has TEXT NOT NULL,
    needs TEXT,
    since REAL NOT NULL,
    until REAL NOT NULL,
    PRIMARY KEY (list, key, id, row)
  ) WITHOUT ROWID;
  `,
  `
  -- What spellings are corrected to: see WordList.ts.
  CREATE TABLE words (id INTEGER PRIMARY KEY, word TEXT NOT NULL UNIQUE);
  ALTER TABLE documents DROP COLUMN lowest_price;
  ALTER TABLE documents DROP COLUMN highest_price;
  `,
  `
  -- The rows that each recent version replaced, as JSON, so that readers can keep their columns up to date.
  CREATE TABLE replacements (version INTEGER PRIMARY KEY, rows TEXT NOT NULL);
  ALTER TABLE history ADD COLUMN entries INTEGER NOT NULL DEFAULT 0;

  -- The postings of the last few rows once more: see RecentPostings.ts.
  CREATE TABLE recent_postings (row INTEGER PRIMARY KEY, text TEXT NOT NULL);

  -- The rows up to "up_to" that have a token in a column of the postings: see IndexUpkeep.ts.
  CREATE TABLE common_postings (
    token TEXT NOT NULL,
    field TEXT NOT NULL,
    up_to INTEGER NOT NULL,
    rows BLOB NOT NULL,
    PRIMARY KEY (token, field)
  );
  ALTER TABLE history ADD COLUMN tidied_at INTEGER NOT NULL DEFAULT 0;
  -- A look-up searches every segment, but IndexUpkeep merges them more cheaply than a write does.
  INSERT INTO postings (postings, rank) VALUES ('automerge', 12), ('crisismerge', 32), ('hashsize', ${8 * 2 ** 20});
  `,
  `
  -- Which tokens the rows up to "up_to" may have: see TokenFilter.ts. The next upkeep fills it.
  CREATE TABLE token_filter (id INTEGER PRIMARY KEY, up_to INTEGER NOT NULL, bits BLOB NOT NULL);
  UPDATE history SET tidied_at = 0;
  `,
];
