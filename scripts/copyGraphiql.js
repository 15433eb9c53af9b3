// Puts GraphiQL into dist/, so that the package serves it with no CDN and without depending on React.
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';

const from = (path) => new URL(`../${path}`, import.meta.url);
const to = (file) => from(`dist/graphiql/${file}`);

const FILES = {
  'index.html': 'gateway/graphiql/index.html',
  'start.js': 'gateway/graphiql/start.js',
  'react.js': 'node_modules/react/umd/react.production.min.js',
  'react-dom.js': 'node_modules/react-dom/umd/react-dom.production.min.js',
  'graphiql.js': 'node_modules/graphiql/graphiql.min.js',
  'graphiql.css': 'node_modules/graphiql/graphiql.min.css',
};

mkdirSync(to(''), { recursive: true });
for (const [file, source] of Object.entries(FILES)) copyFileSync(from(source), to(file));
const licences = ['react', 'graphiql'].map(
  (name) => `${name}\n\n${readFileSync(from(`node_modules/${name}/LICENSE`), 'utf8')}`,
);
writeFileSync(to('LICENSES.txt'), licences.join('\n\n'));
