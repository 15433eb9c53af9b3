import type { HtmlToTextOptions } from 'html-to-text';
import type { IOptions } from 'sanitize-html';
import { loadPackage } from '../platform/loadPackage.ts';

const HIDDEN_TAGS = 'script style textarea option noscript template title iframe svg xmp';

const MORE_TAGS = ['img', 'del', 'ins', 'details', 'summary'];

const policy: IOptions = {
  allowedAttributes: {
    a: ['href', 'title'],
    img: ['src', 'alt', 'title', 'width', 'height'],
    td: ['colspan', 'rowspan'],
    th: ['colspan', 'rowspan', 'scope'],
    '*': ['dir', 'lang'],
  },
  allowedSchemes: ['http', 'https', 'mailto'],
  allowedSchemesByTag: { img: ['http', 'https'] },
  nonTextTags: HIDDEN_TAGS.split(' '),
};

const formatAs = (format: string, selectors: string, options = {}) =>
  selectors.split(' ').map((selector) => ({ selector, format, options }));

const textLayout: HtmlToTextOptions = {
  wordwrap: false,
  whitespaceCharacters: ' \t\r\n\f\u00a0\ufeff',
  limits: { maxDepth: 500, ellipsis: '' },
  selectors: [
    ...formatAs('skip', `img ${HIDDEN_TAGS}`),
    ...formatAs('inline', 'a'),
    ...formatAs('paragraph', 'h1 h2 h3 h4 h5 h6 ul ol dl table blockquote pre hr figure section article', {
      leadingLineBreaks: 2,
      trailingLineBreaks: 2,
    }),
    ...formatAs('block', 'li dt dd tr caption figcaption address details summary', {
      leadingLineBreaks: 1,
      trailingLineBreaks: 1,
    }),
    ...formatAs('inlineSurround', 'td th', { suffix: ' ' }),
  ],
};

let compiled: ((html: string) => string) | undefined;
const toText = (html: string) => (compiled ??= loadPackage('html-to-text').compile(textLayout))(html);

function loadSanitizer(): (html: string) => string {
  const library = loadPackage('sanitize-html');
  const options = { ...policy, allowedTags: [...library.defaults.allowedTags, ...MORE_TAGS] };
  return (html) => library(html, options);
}

let sanitizer: ((html: string) => string) | undefined;
const sanitize = (html: string) => (sanitizer ??= loadSanitizer())(html);

/** Keeps structure, images and http, https and mailto links. Drops scripts, styles, handlers and embeds. */
export function sanitizeHtml(html: string): string {
  // Dropping a tag can leave a nesting that parses differently, so go on until nothing changes.
  let clean = html;
  for (let pass = 0; pass < 5; pass++) {
    const next = sanitize(clean).trim();
    if (next === clean) return clean;
    clean = next;
  }
  return sanitize(textToHtml(htmlToText(clean)));
}

/** What a reader would see: entities decoded, a line for each list item, an empty line between paragraphs. */
export const htmlToText = (html: string): string =>
  toText(html)
    .replace(/ {2,}/g, ' ')
    .replace(/ ?\n ?/g, '\n')
    .replace(/\n{3,}/g, '\n\n')
    .trim();

/** Plain text as paragraphs, with nothing in it read as markup. */
export function textToHtml(text: string): string {
  return text
    .replaceAll('&', '&amp;')
    .replaceAll('<', '&lt;')
    .replaceAll('>', '&gt;')
    .replace(/\r\n?/g, '\n')
    .split(/\n[^\S\n]*\n/)
    .map((paragraph) => paragraph.trim())
    .filter((paragraph) => paragraph !== '')
    .map((paragraph) => `<p>${paragraph.replaceAll('\n', '<br />')}</p>`)
    .join('');
}
