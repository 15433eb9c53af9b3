import type { ComponentChildren } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Load } from './hooks.ts';

/** Names and their values. One with no value is left out. */
export const Facts = ({ facts }: { facts: readonly { name: string; value?: string | null }[] }) => (
  <dl class="facts">
    {facts
      .filter(({ value }) => value)
      .map(({ name, value }, i) => (
        <div key={i}>
          <dt>{name}</dt>
          <dd>{value}</dd>
        </div>
      ))}
  </dl>
);

/** A view's heading, which is also the window's title. */
export function Heading({ children }: { children: string }) {
  useEffect(() => {
    document.title = `${children} · Storeweave`;
  }, [children]);
  return <h1>{children}</h1>;
}

export const Logo = ({ href }: { href: string }) => (
  <a class="logo" href={href}>
    <svg viewBox="0 0 24 24" aria-hidden="true">
      <path d="M8 2v10m0 8v2M16 2v2m0 8v10M2 8h2m8 0h10M2 16h10m8 0h2" />
    </svg>
    Storeweave
  </a>
);

/** Whether the page's Content-Security-Policy would let the picture load. The gateway fills in the meta tag. */
function isAllowed(address: string): boolean {
  if (!URL.canParse(address, location.href)) return false;
  const { origin } = new URL(address, location.href);
  const allowed = document.querySelector('meta[name=image-origins]')?.getAttribute('content')?.split(' ') ?? [];
  return [location.origin, ...allowed].some((pattern) => {
    const [start = '', end] = pattern === 'https:' ? ['https://', ''] : pattern.split('*');
    return end === undefined ? origin === start : origin.startsWith(start) && origin.endsWith(end);
  });
}

/** A picture, or its subject's initial where there is none to be had. */
export function Picture({ url, name, alt = '' }: { url?: string | null; name: string; alt?: string }) {
  const [broken, setBroken] = useState<string>();
  if (url && url !== broken && isAllowed(url))
    return (
      <img
        class="picture"
        src={url}
        alt={alt}
        loading="lazy"
        referrerpolicy="no-referrer"
        onError={() => setBroken(url)}
      />
    );
  return <span class="picture" aria-hidden="true" data-initial={/[\p{L}\p{N}]/u.exec(name)?.[0]} />;
}

interface Props {
  label: string;
  value: string;
  /** Each is a value and its name. */
  options: readonly (readonly [string, string])[];
  onChange: (value: string) => void;
}

export const Select = ({ label, value, options, onChange }: Props) => (
  <label class="field">
    <span>{label}</span>
    <select value={value} onChange={(event) => onChange(event.currentTarget.value)}>
      {options.map(([option, name]) => (
        <option key={option} value={option}>
          {name}
        </option>
      ))}
    </select>
  </label>
);

/** An address that came from a store is a link only where it is http or https. */
export function WebLink(props: { url?: string | null; class?: string; children: ComponentChildren }) {
  if (!props.url || !/^https?:\/\//i.test(props.url)) return <span>{props.children}</span>;
  return (
    <a class={props.class} href={props.url} target="_blank" rel="noopener noreferrer">
      {props.children}
    </a>
  );
}

export function Problem({ message, retry }: { message?: string; retry?: () => void }) {
  if (!message) return null;
  return (
    <p class="notice bad" role="alert">
      {message}
      {retry && (
        <button type="button" onClick={retry}>
          Try again
        </button>
      )}
    </p>
  );
}

export const Loading = () => (
  <p class="loading" role="status">
    Loading…
  </p>
);

export const Empty = ({ title, children }: { title: string; children?: ComponentChildren }) => (
  <div class="empty">
    <h2>{title}</h2>
    <p>{children}</p>
  </div>
);

/** Shows a load's failure, or its value, or that there is neither yet. */
export function Loaded<Value>({
  load,
  children,
}: {
  load: Load<Value>;
  children: (value: Value) => ComponentChildren;
}) {
  if (load.error) return <Problem message={load.error} retry={load.reload} />;
  return load.value === undefined ? <Loading /> : <>{children(load.value)}</>;
}
