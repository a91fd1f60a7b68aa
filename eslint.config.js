import js from '@eslint/js';
import globals from 'globals';
import { builtinModules } from 'node:module';
import ts from 'typescript-eslint';

/** Each folder of src/, and the others that it may import. See docs/architecture.md. */
const MAY_IMPORT = {
  encoding: [],
  content: ['encoding'],
  sim: ['encoding', 'content'],
  script: ['encoding', 'content', 'sim'],
  match: ['encoding', 'content', 'sim', 'script'],
  protocol: ['encoding', 'content', 'match', 'bots'],
  bots: ['content', 'sim', 'match'],
  rules: ['encoding', 'content', 'match', 'bots'],
  review: ['encoding', 'match', 'bots', 'rules'],
  clock: [],
  client: ['clock', 'encoding', 'content', 'match', 'protocol', 'bots', 'rules', 'review'],
  picture: ['client'],
  web: ['client', 'picture'],
  node: ['encoding', 'content', 'match', 'bots', 'rules'],
  authoring: ['encoding', 'content', 'sim', 'script', 'match', 'bots', 'rules', 'picture', 'node'],
  tournament: ['encoding', 'content', 'match', 'bots', 'rules', 'node'],
  environment: ['encoding', 'content', 'match', 'protocol', 'bots', 'rules', 'picture', 'node'],
  loadtest: ['clock', 'encoding', 'match', 'protocol', 'client'],
  server: ['clock', 'encoding', 'content', 'match', 'protocol', 'bots', 'rules', 'node'],
};
/** No I/O, no clock, no mutable module state, and only arithmetic that every engine rounds alike. */
const PURE = ['encoding', 'content', 'sim', 'script', 'match', 'protocol', 'bots'];
const PORTABLE = [...PURE, 'rules', 'review', 'clock', 'client', 'picture', 'web'];

const INEXACT_MATH =
  'sin cos tan asin acos atan atan2 sinh cosh tanh asinh acosh atanh pow exp expm1 log log2 log10 log1p hypot cbrt random';
const AMBIENT =
  'Date Intl performance process Buffer console fetch crypto globalThis setTimeout setInterval setImmediate queueMicrotask';
const MODULE_LEVEL = ':matches(Program, Program > ExportNamedDeclaration)';

function importRules(folder) {
  const forbidden = [...Object.keys(MAY_IMPORT), 'cli'].filter(
    (other) => other !== folder && !MAY_IMPORT[folder].includes(other),
  );
  const patterns = [
    {
      regex: `^(\\.\\./)+(${forbidden.join('|')})/`,
      message: `src/${folder} may import only: ${MAY_IMPORT[folder].join(', ') || 'itself'}.`,
    },
  ];
  if (['picture', 'web'].includes(folder)) {
    patterns.push({ regex: '/client/(?!index\\.js$)', message: `src/${folder} uses only the public SDK.` });
  }
  if (folder !== 'rules' && MAY_IMPORT[folder].includes('rules')) {
    patterns.push({
      regex: '/(match/match|bots/(built-in/.*|conductor|planning|play))\\.js$',
      allowTypeImports: true,
      message: 'That is the current rules version alone. Go through src/rules.',
    });
  }
  if (PORTABLE.includes(folder)) {
    patterns.push({
      regex: `^(node:.*|${builtinModules.join('|')})$`,
      message: `src/${folder} also runs in browsers.`,
    });
  }
  return { files: [`src/${folder}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

export default ts.config(
  { ignores: ['dist', '**/*.generated.ts', 'rules/*.cjs', 'test/releases/*/**'] },
  js.configs.recommended,
  ts.configs.recommended,
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: 'error' } },
  { files: ['examples/client/**'], languageOptions: { globals: globals.browser } },
  {
    files: ['src/**/*.{ts,tsx}'],
    extends: [ts.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
  },
  ...Object.keys(MAY_IMPORT).map(importRules),
  { files: ['src/rules/require-frozen.ts'], rules: { 'no-restricted-imports': 'off' } },
  {
    files: ['src/web/**'],
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector:
            ':matches(Identifier, JSXIdentifier)[name=/^(dangerouslySetInnerHTML|(inner|outer)HTML)$/]',
          message: "Users' text stays text.",
        },
      ],
    },
  },
  {
    files: PURE.map((folder) => `src/${folder}/**`),
    rules: {
      'no-restricted-globals': ['error', ...AMBIENT.split(' ')],
      'no-restricted-properties': [
        'error',
        ...INEXACT_MATH.split(' ').map((property) => ({
          object: 'Math',
          property,
          message: 'Its result differs between engines.',
        })),
      ],
      'no-restricted-syntax': [
        'error',
        { selector: '[operator="**"], [operator="**="]', message: '** differs between engines.' },
        {
          selector: 'MemberExpression[property.name=/^(localeCompare|toLocale)/]',
          message: 'Locales differ between machines.',
        },
        {
          selector: `${MODULE_LEVEL} > VariableDeclaration[kind!="const"]`,
          message: 'No mutable module state: matches share a process.',
        },
        {
          selector: `${MODULE_LEVEL} > VariableDeclaration > VariableDeclarator > NewExpression[callee.name=/^(Weak)?(Map|Set)$/][arguments.length=0]`,
          message: 'No module-level caches: matches share a process.',
        },
      ],
    },
  },
);
