import type { XmlElement } from '../files/xmlItems.ts';
import { googleFeed } from './googleFeed.ts';

export const isGoogleXml = (head: string): boolean =>
  /base\.google\.com\/c?ns|<g:price/.test(head) || (/<(item|entry)[\s>]/.test(head) && head.includes('<price>'));

/** The names that RSS and Atom have for the same things. */
const standIns = new Map([
  ['description', ['summary', 'content']],
  ['id', ['guid']],
]);

const localName = ({ name }: XmlElement) => name.slice(name.indexOf(':') + 1);

export const googleXml = googleFeed<XmlElement>('google-merchant-xml', ({ children }) => {
  const values = new Map<string, string[]>();
  // Google's own element wins over a plain one of the same name.
  const isOwn = ({ name }: XmlElement) => name.includes(':');
  for (const element of [...children.filter(isOwn), ...children.filter((child) => !isOwn(child))]) {
    const name = localName(element);
    const text = name === 'product_detail' ? detailOf(element) : element.text.trim();
    if (text === '') continue;
    const known = values.get(name);
    if (known) known.push(text);
    else values.set(name, [text]);
  }
  return (attribute) =>
    values.get(attribute) ?? standIns.get(attribute)?.flatMap((name) => values.get(name) ?? []) ?? [];
});

function detailOf({ children }: XmlElement): string {
  const part = (name: string) => children.find((child) => localName(child) === name)?.text ?? '';
  return `:${part('attribute_name').replaceAll(':', ' ')}:${part('attribute_value')}`;
}
