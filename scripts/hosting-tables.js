// Fills the tables of docs/hosting.md from the settings and the routes. Run it after a build.
import fs from 'node:fs';
import { fileURLToPath } from 'node:url';
import { format, resolveConfig } from 'prettier';
import { describeSettings } from '../dist/cli/server-flags.js';
import { ROUTES } from '../dist/server/http/routes.js';
import { LIMIT_SETTINGS } from '../dist/server/settings.js';

export const HOSTING_DOC = fileURLToPath(new URL('../docs/hosting.md', import.meta.url));

const table = (head, rows) =>
  [head, head.map(() => '---'), ...rows].map((row) => `| ${row.join(' | ')} |`).join('\n');

function settingsTable(areLimits) {
  const shown = (stock) =>
    typeof stock === 'number' && stock > 9999 ? stock.toLocaleString('en') : String(stock ?? '');
  const rows = describeSettings()
    .filter(({ name }) => name in LIMIT_SETTINGS === areLimits)
    .map(({ flag, stock, doc }) => [`\`${flag}\``, shown(stock), doc]);
  return table(['Flag', 'Default', 'Meaning'], rows);
}

export async function filledHostingDoc() {
  const tables = {
    settings: settingsTable(false),
    limits: settingsTable(true),
    routes: table(
      ['Route', 'Gives'],
      ROUTES.map(({ method, path, summary }) => [`\`${method} ${path}\``, summary]),
    ),
  };
  const text = fs
    .readFileSync(HOSTING_DOC, 'utf8')
    .replace(
      /<!-- (\w+) -->[^]*?<!-- end -->/g,
      (_, name) => `<!-- ${name} -->\n\n${tables[name]}\n\n<!-- end -->`,
    );
  return format(text, { ...(await resolveConfig(HOSTING_DOC)), parser: 'markdown' });
}

if (process.argv[1] === fileURLToPath(import.meta.url))
  fs.writeFileSync(HOSTING_DOC, await filledHostingDoc());
