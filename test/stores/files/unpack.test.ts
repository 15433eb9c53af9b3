import { expect, test } from '@jest/globals';
import { crc32, deflateRawSync, gzipSync } from 'node:zlib';
import { feedPlatform } from '../../../stores/feedPlatform.ts';
import { connect } from '../connect.ts';
import { readExport, withFile } from '../readExport.ts';
import { readStore } from '../readStore.ts';

const CSV = 'name,price\nMug,4.20\n';

/** `stated` overrules what the archive says of each entry. */
function zip(files, stated = {}) {
  const words = (...values) => Buffer.from(new Uint32Array(values).buffer);
  const halves = (...values) => Buffer.from(new Uint16Array(values).buffer);
  let [body, directory] = [Buffer.alloc(0), Buffer.alloc(0)];
  for (const [path, content] of Object.entries(files)) {
    const [name, packed] = [Buffer.from(path), deflateRawSync(content)];
    const { size = Buffer.byteLength(content), checksum = crc32(content) } = stated;
    const facts = [halves(20, 0, 8, 0, 0), words(checksum, packed.length, size), halves(name.length, 0)];
    const listed = [words(0x02014b50), halves(20), ...facts, halves(0, 0, 0), words(0, body.length), name];
    directory = Buffer.concat([directory, ...listed]);
    body = Buffer.concat([body, words(0x04034b50), ...facts, name, packed]);
  }
  const count = Object.keys(files).length;
  const end = [words(0x06054b50), halves(0, 0, count, count), words(directory.length, body.length), halves(0)];
  return Buffer.concat([body, directory, ...end]);
}

function workbook(sheets) {
  const cell = (value, column, row) => {
    const at = `r="${'ABCDE'[column]}${row + 1}"`;
    if (typeof value === 'string') return `<c ${at} t="inlineStr"><is><t>${value}</t></is></c>`;
    return typeof value === 'number' ? `<c ${at}><v>${value}</v></c>` : `<c ${at} s="1"><v>${value.day}</v></c>`;
  };
  const rowsOf = (rows) =>
    rows.map((row, r) => `<row r="${r + 1}">${row.map((value, c) => cell(value, c, r)).join('')}</row>`);
  const each = (text) => Object.keys(sheets).map(text).join('');
  const type = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
  return {
    'xl/workbook.xml': `<workbook xmlns:r="${type}"><sheets>${each((name, n) => `<sheet name="${name}" sheetId="${n + 1}" r:id="${name}"/>`)}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships><Relationship Id="s" Type="${type}/styles" Target="styles.xml"/>${each((name) => `<Relationship Id="${name}" Type="${type}/worksheet" Target="worksheets/${name}.xml"/>`)}</Relationships>`,
    'xl/styles.xml': '<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/></cellXfs></styleSheet>',
    ...Object.fromEntries(
      Object.entries(sheets).map(([name, rows]) => [
        `xl/worksheets/${name}.xml`,
        `<worksheet><sheetData>${rowsOf(rows).join('')}</sheetData></worksheet>`,
      ]),
    ),
  };
}
const mugs = {
  Mugs: [
    ['name', 'price'],
    ['Mug', 4.2],
  ],
};

function withLastCell(cell) {
  const files = workbook(mugs);
  const sheet = 'xl/worksheets/Mugs.xml';
  return zip({ ...files, [sheet]: files[sheet].replace('</sheetData>', `<row r="50000">${cell}</row>$&`) });
}

test.each(
  Object.entries({
    'workbook with a distant cell that has only a style': withLastCell('<c r="XFD50000" s="1"/>'),
    gzip: gzipSync(CSV),
    zip: zip({ 'shop/export.csv': CSV, '__MACOSX/shop/._export.csv': 'x', 'README.txt': 'x', 'mug.jpg': 'x' }),
    workbook: zip(workbook(mugs)),
    'zipped workbook': zip({ 'export.xlsx': zip(workbook(mugs)) }),
  }),
)('a %s reads like the file in it', async (_, content) => {
  expect(await readExport(content)).toMatchObject({ ids: ['mug'], prices: [420], warnings: [] });
});

test("a workbook's first table is read, with its numbers and days as Excel shows them", async () => {
  const Products = [
    ['name', 'price', 'sale price', 'sale end'],
    ['Mug, "big"', 0.1 + 0.2, 0.2, { day: 46204 }],
  ];
  expect(await readExport(zip(workbook({ Notes: [['Fill in the next sheet']], Products, ...mugs })))).toMatchObject({
    products: [{ name: 'Mug, "big"' }],
    variants: [{ price: 20, scheduledPrices: [{ startsAt: '2026-07-02T00:00:00.000Z', price: 30 }] }],
    warnings: ['The sheet "Mugs" is not read: only the first with a table is.'],
  });
});

test.each([
  ['expands to over 64 MB. Unpack', () => gzipSync(Buffer.alloc(65 * 2 ** 20))],
  ['expands to over 64 MB. Unpack', () => zip({ 'a.csv': CSV }, { size: 2 ** 30 })],
  ['expands to over 64 MB. Save the sheet', () => zip(workbook(mugs), { size: 2 ** 30 })],
  ['spans too many cells', () => withLastCell('<c r="XFD50000"><v>1</v></c>')],
  ['too many bytes', () => zip(workbook(mugs), { size: 10 })],
  ['"a.csv" in it is damaged', () => zip({ 'a.csv': CSV }, { checksum: 1 })],
  ['unexpected end of file', () => gzipSync(CSV).subarray(0, 20)],
  ['must hold one export, and holds "a.csv", "b.csv"', () => zip({ 'a.csv': CSV, 'b.csv': CSV })],
  ['Save it as .xlsx or CSV', () => zip({ mimetype: 'x', 'content.xml': 'x' })],
])('a packed file is refused: %s', async (reason, content) => {
  await expect(readExport(content())).rejects.toMatchObject({
    code: 'SETUP_ERROR',
    message: expect.stringContaining(reason),
  });
});

test("a zip expands no further than the store's maxSizeMb", async () => {
  const archive = zip({ 'products.csv': CSV + 'Cup,3.00\n'.repeat(2000) });
  await withFile(archive, async (path) => {
    await expect(readStore(connect(feedPlatform, { path, maxSizeMb: 0.01 }))).rejects.toThrow(
      "The feed is larger than 0.01 MB. Raise the store's `maxSizeMb`.",
    );
  });
});
