import { Parser } from 'htmlparser2';
import sanitize from 'sanitize-html';

const policy: sanitize.IOptions = {
  allowedTags: [...sanitize.defaults.allowedTags, 'img', 'del', 'ins', 'details', 'summary'],
  allowedAttributes: {
    a: ['href', 'title'],
    img: ['src', 'alt', 'title', 'width', 'height'],
    td: ['colspan', 'rowspan'],
    th: ['colspan', 'rowspan', 'scope'],
    '*': ['dir', 'lang'],
  },
  allowedSchemes: ['http', 'https', 'mailto'],
  allowedSchemesByTag: { img: ['http', 'https'] },
  nonTextTags: ['script', 'style', 'textarea', 'option', 'noscript', 'template', 'title', 'iframe', 'svg', 'xmp'],
};

const invisible = new Set(policy.nonTextTags);
const paragraphs = new Set('p h1 h2 h3 h4 h5 h6 ul ol dl table blockquote pre hr figure section article'.split(' '));
const lines = new Set('div li dt dd tr caption figcaption address header footer details summary'.split(' '));

/** Keeps structure, images and http, https and mailto links. Drops scripts, styles, handlers and embeds. */
export function sanitizeHtml(html: string): string {
  // Dropping a tag can leave a nesting that parses differently, so go on until nothing changes.
  let clean = html;
  for (let pass = 0; pass < 5; pass++) {
    const next = sanitize(clean, policy).trim();
    if (next === clean) return clean;
    clean = next;
  }
  return sanitize(textToHtml(htmlToText(clean)), policy);
}

/** What a reader would see: entities decoded, a line for each list item, an empty line between paragraphs. */
export function htmlToText(html: string): string {
  const parts: string[] = [];
  let hidden = 0;
  let breaks = 0;
  const boundary = (tag: string) => {
    if (paragraphs.has(tag)) breaks = 2;
    else if (lines.has(tag)) breaks = Math.max(breaks, 1);
    else if (tag === 'td' || tag === 'th') parts.push(' ');
  };
  new Parser({
    onopentagname(tag) {
      if (invisible.has(tag)) hidden++;
      if (tag === 'br') breaks = Math.min(breaks + 1, 2);
      boundary(tag);
    },
    onclosetag(tag) {
      if (invisible.has(tag)) hidden--;
      boundary(tag);
    },
    ontext(text) {
      if (hidden > 0) return;
      if (text.trim() !== '') {
        parts.push('\n'.repeat(breaks));
        breaks = 0;
      }
      parts.push(text.replace(/\s+/g, ' '));
    },
  }).end(html);
  return parts
    .join('')
    .replace(/ {2,}/g, ' ')
    .replace(/ ?\n ?/g, '\n')
    .trim();
}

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
