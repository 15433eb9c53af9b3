import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { htmlToText, sanitizeHtml, textToHtml } from '../../stores/html.ts';

test('text keeps paragraphs and list items apart, and words whole', () => {
  const html = '<h2>Care</h2>\n<p>Hand<b>made</b> &amp;\n glazed<br>twice</p><ul><li>One</li> <li>Two</li></ul>';
  expect(htmlToText(html)).toBe('Care\n\nHandmade & glazed\ntwice\n\nOne\nTwo');
});

test('text leaves out scripts and styles', () => {
  expect(htmlToText('<style>p{}</style>Mug<script>track()</script>')).toBe('Mug');
});

test.each([
  ['<p style="color:red" onclick="go()">Hi</p><script>go()</script>', '<p>Hi</p>'],
  ['<a href="javascript:go()">Hi</a>', '<a>Hi</a>'],
  ['<a href="mailto:a@shop.example">Hi</a>', '<a href="mailto:a@shop.example">Hi</a>'],
  ['<img src="data:text/html,x" onerror="go()" alt="Mug">', '<img alt="Mug" />'],
])('sanitising %s gives %s', (html, clean) => {
  expect(sanitizeHtml(html)).toBe(clean);
});

test('sanitising twice changes nothing', () => {
  const tags = ['p', 'li', 'font', 'table', 'td', 'form', 'svg', 'a', 'h1', 'br'].flatMap((t) => [`<${t}>`, `</${t}>`]);
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...tags, 'x', ' ', '&', '&lt;', '<'), { maxLength: 30 }), (parts) => {
      const clean = sanitizeHtml(parts.join(''));
      expect(sanitizeHtml(clean)).toBe(clean);
    }),
    { numRuns: 500 },
  );
});

test('plain text stays text as HTML', () => {
  const text = 'Fits <b> & more\nSecond line\n\nNext';
  expect(textToHtml(text)).toBe('<p>Fits &lt;b&gt; &amp; more<br />Second line</p><p>Next</p>');
  expect(htmlToText(textToHtml(text))).toBe(text);
});

test('text has a line for each row of a table, and survives any depth of nesting', () => {
  expect(htmlToText('<table><tr> <td></td> <td>S</td> <td>M</td></tr><tr><td>1</td><td>2</td></tr></table>')).toBe(
    'S M\n1 2',
  );
  expect(htmlToText(`Mug${'<div>'.repeat(20_000)}`)).toBe('Mug');
});
