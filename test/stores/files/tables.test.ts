import { expect, test } from '@jest/globals';
import iconv from 'iconv-lite';
import { appendFile } from 'node:fs/promises';
import { openExport } from '../../../stores/files/openExport.ts';
import { NOW, readExport, withFile } from '../readExport.ts';

const clean = 'name,sku,price,description\nCafé “Lamp”,L-1,1299.50,"One\ntwo, three"\nMug,M-1,4.20,\n';
const semicolons = 'name;sku;price;description\nCafé “Lamp”;L-1;1.299,50 $;"One\ntwo, three"\nMug;M-1;4,20 $;\n';

test.each(
  Object.entries({
    'a byte order mark': `\ufeff${clean}`,
    'UTF-16': iconv.encode(clean, 'utf-16le', { addBOM: true }),
    'big-endian UTF-16 without a mark': iconv.encode(clean, 'utf-16be'),
    'Windows-1252': iconv.encode(clean, 'windows-1252'),
    'decomposed accents': clean.normalize('NFD'),
    'Windows line ends': clean.replaceAll('\n', '\r\n'),
    'old Mac line ends': clean.replaceAll('\n', '\r'),
    'no last line break': clean.trimEnd(),
    'semicolons, decimal commas and signs': semicolons,
    tabs: semicolons.replaceAll(';', '\t'),
    'a separator hint': `sep=;\n${semicolons}`,
    'a title': `Price list, spring\n\n${clean}`,
    'padded and recased headers': clean.replace('name,sku,price', ' NAME , "Sku" ,Price '),
    'empty rows': `${clean.replace('Mug', '\n,,,\n  \nMug')}\n\n`,
    'a repeated header': clean.replace('Mug', 'name,sku,price,description\nMug'),
    'a row of totals': `${clean}Total,,1303.70,\n`,
    'empty last cells left off': clean.replace('4.20,', '4.20'),
  }),
)('a file with %s reads like a clean one', async (_, content) => {
  const { products, problems } = await readExport(content);
  expect(problems).toEqual([]);
  expect(products).toMatchObject([
    { externalId: 'L-1', name: 'Café “Lamp”', description: 'One\ntwo, three', variants: [{ price: 129950 }] },
    { externalId: 'M-1', name: 'Mug', variants: [{ price: 420 }] },
  ]);
});

test('an encoding is told by a first accent that comes late', async () => {
  const rows = Array.from({ length: 1500 }, (_, n) => `Item ${n},1,This is one of the things that we have in the shop`);
  const text = ['name,price,description', ...rows, 'Crème,2,'].join('\n');
  for (const encoding of ['windows-1252', 'utf-8'])
    expect((await readExport(iconv.encode(text, encoding))).products.at(-1).name).toBe('Crème');
});

test('a letter that a store has cut in half, far into a file, garbles no other text', async () => {
  const rows = Array.from(
    { length: 1500 },
    (_, n) => `Crème ${n},1,This is one of the things that we have in the shop`,
  );
  const text = Buffer.from(['name,price,description', ...rows, 'Cut,2,café'].join('\n'));
  const { products } = await readExport(Buffer.concat([text.subarray(0, -1), Buffer.from('\n')]));
  expect([products[0].name, products.at(-1).description]).toEqual(['Crème 0', 'caf\ufffd']);
});

test('an encoding that was detected is named in a warning, and one that is given overrules it', async () => {
  const name = 'Příliš žluťoučký kůň';
  const description = 'Dřevěná hračka pro děti, která je vyrobena v České republice a má podstavec ze dřeva';
  const detected = await readExport(iconv.encode(`name;price;description\n${name};1;${description}\n`, 'windows-1250'));
  expect(detected).toMatchObject({
    products: [{ name }],
    warnings: [expect.stringMatching(/Windows-1250.*--encoding/)],
  });
  const told = await readExport(iconv.encode('name,price\nКружка,1\n', 'windows-1251'), {
    currency: 'USD',
    encoding: 'windows-1251',
  });
  expect(told).toMatchObject({ products: [{ name: 'Кружка' }], warnings: [] });
});

test.each([
  ['windows-1250', 'Dřevěná lžíce', 'Hrníček', 'Čajová konvice'],
  ['windows-1250', 'Káva zrnková', 'Čaj černý', 'Mléko'],
  ['windows-1250', 'Tričko', 'Kalhoty', 'Ponožky'],
  ['windows-1250', 'Łyżka', 'Kubek', 'Świeca'],
  ['windows-1251', 'Кружка', 'Ложка', 'Чай'],
  ['windows-1252', 'Crème brûlée', 'Thé vert', 'Pâté de campagne'],
  ['windows-1252', 'Löffel', 'Käse', 'Größe'],
  ['windows-1252', 'Blåbær', 'Øl', 'Ost'],
  ['windows-1252', 'Voucher £5', 'Voucher £10', 'Mug'],
  ['shift_jis', 'マグカップ', '木のスプーン', 'お茶'],
])('four lines in %s are enough: %s, %s, %s', async (encoding, ...names) => {
  const text = ['name;price', ...names.map((name, i) => `${name};${i + 1}`), ''].join('\n');
  expect((await readExport(iconv.encode(text, encoding))).products.map(({ name }) => name)).toEqual(names);
});

test.each([
  [['sku,name,price', '1001,Tote,19.99', '1002,Total,29.99', '1003,Towel,9.99'], ['Tote', 'Total', 'Towel'], 0],
  [['name,price', 'Tote,19.99', 'Total,29.99'], ['Tote', 'Total'], 0],
  [['name,price', 'Total,29.99'], ['Total'], 0],
  [
    ['name,price,stock', 'Tote,1.10,2', 'Subtotal,1.10,2', 'Mug,2.20,3', 'Subtotal,2.20,3', 'Total,3.30,5'],
    ['Tote', 'Mug'],
    0,
  ],
  [['name,sku,price', 'Tote,A,1.10', 'Mug,B,2.20', 'Total,,99.00'], ['Tote', 'Mug'], 1],
])('a row of totals is told from a product of that name in %j', async (lines, names, problemCount) => {
  const { products, problems } = await readExport(lines);
  expect([products.map(({ name }) => name), problems.length]).toEqual([names, problemCount]);
});

test.each([
  [['name,price,stock', 'Mug,4,', 'Sofa,1,299.00,']],
  [['name,price,stock,', 'Mug,4,2,', 'Sofa,1,299.00,2,']],
  [['name,price,stock', 'Mug,4,2,', 'Sofa,1,299.00,,']],
])('a price that an unquoted comma splits is a problem in %j', async (lines) => {
  expect(await readExport(lines)).toMatchObject({ prices: [400], problems: [{ line: 3 }] });
});

test('a name loses its markup, unless that is all it has', async () => {
  const { products } = await readExport(['name,sku,price', '<b>Mug</b>,A,1', '<img src=x onerror=alert(1)>,B,1']);
  expect(products.map(({ name }) => name)).toEqual(['Mug', '<img src=x onerror=alert(1)>']);
});

test('a bad row is reported with its line and stops no other', async () => {
  const { ids, problems } = await readExport([
    'Stock list',
    'name,sku,price,stock',
    '"Two\r\nlines",A,1,1',
    'Blank,B,,1',
    'Free,C,0,1',
    'Lamp, tall,D,5,1',
    'Shifted,5,1',
    ',E,5,1',
    '12" Pizza,F,9,1',
    '"Best" mug,G,call us,1',
  ]);
  expect(ids).toEqual(['A', 'C', 'F']);
  expect(problems).toEqual([
    { line: 5, externalId: 'B', message: 'the price is blank' },
    { line: 7, message: 'the row has 5 cells where the header has 4. Put quotes around a cell that holds ","' },
    { line: 8, message: 'the row has 3 cells where the header has 4' },
    { line: 9, externalId: 'E', message: 'the product has no name' },
    { line: 11, externalId: 'G', message: 'the price "call us" is not an amount' },
  ]);
});

test.each([
  ['is empty', ' \n'],
  ['cannot be read: End of central directory', 'PK\x03\x04rest'],
  ['is a web page', '<!DOCTYPE html><html></html>'],
  ['Line 1 has "name", "colour"', 'name,colour\nMug,red\n'],
  ['has two columns named "price"', 'name,price,Price\nMug,1,2\n'],
  ['ends in the middle of the row on line 3', 'name,price,stock\nMug,1,2\nLamp,1'],
  ['ends in the middle of a character', Buffer.from('price,name\n2,Crème brûlée\n1,Café').subarray(0, -1)],
  ['opens in the row on line 3 and is not closed', 'name,price\nMug,1\n"Lamp,2\nRug,3\n'],
  ['opens in the row on line 2 and is not closed', 'name,price\n"Mug,1\nLamp,2\n"Rug",3\n'],
  ['opens in the row on line 2 and is not closed', 'name,price\n"Mug,1\nLamp,2\nPizza 12",3\n'],
])('a file is refused before its first product: %s', async (reason, content) => {
  const firstEntry = async (path) => (await openExport(path, { now: NOW })).entries[Symbol.asyncIterator]().next();
  await expect(withFile(content, firstEntry)).rejects.toMatchObject({
    code: 'SETUP_ERROR',
    message: expect.stringContaining(reason),
  });
});

test.each([
  ['"A 12\\" rule, steel"', 'A 12" rule, steel'],
  ['"Rule, 12\\""', 'Rule, 12"'],
  ['"A 12\\"" rule"', 'A 12\\" rule'],
  ['"C:\\"', 'C:\\'],
])('a backslash before a quote escapes it only where the file is not CSV otherwise: %s', async (cell, description) => {
  const { products } = await readExport(['name,description,price', `Ruler,${cell},5`, 'Mug,"Big",4']);
  expect(products).toMatchObject([{ description }, { name: 'Mug' }]);
});

test('a file that is still being written is refused', async () => {
  await withFile(clean, async (path) => {
    const { entries } = await openExport(path, { now: NOW });
    await appendFile(path, 'Rug,R-1,3,\n');
    await expect(entries[Symbol.asyncIterator]().next()).rejects.toThrow('changed while it was being read');
  });
});

test('progress rises from 0 to 1', async () => {
  await withFile(clean, async (path) => {
    const source = await openExport(path, { now: NOW, currency: 'USD' });
    const shares = [source.progress()];
    for await (const { kind } of source.entries) if (kind === 'product') shares.push(source.progress());
    expect([...shares, source.progress()]).toEqual([0, 0.2, expect.closeTo(0.6), 1]);
  });
});

test('warnings about rows stop at a hundred, and the rest are counted', async () => {
  const { warnings } = await readExport([
    'name,price,url',
    ...Array.from({ length: 103 }, (_, n) => `P${n},1,nowhere`),
  ]);
  expect(warnings).toHaveLength(101);
  expect(warnings.at(-1)).toBe('3 more warnings about single rows are not shown.');
});
