import { introspection } from './parts/introspection.ts';
import { describe, jest } from '@jest/globals';
import { checks } from './parts/checks.ts';
import { commands } from './parts/commands.ts';
import { composition } from './parts/composition.ts';
import { publishing } from './parts/publishing.ts';
import { reach } from './parts/reach.ts';
import { searchable } from './parts/searchable.ts';

jest.setTimeout(240_000);

for (const [name, part] of Object.entries({
  composition,
  introspection,
  checks,
  reach,
  publishing,
  searchable,
  commands,
}))
  describe(name, part);
