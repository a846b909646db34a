import js from '@eslint/js';
import tseslint from 'typescript-eslint';

/** Imports run one way: each folder of src/ may use only those before it. */
const LAYERS = [
  ...['text', 'detect', 'damage', 'filetypes', 'naming', 'policy', 'rules', 'engine'].map(
    (name) => `core/${name}`,
  ),
  ...['config', 'disk', 'git', 'selection', 'history', 'run'].map((name) => `repo/${name}`),
  ...['report', 'cli', 'commands'],
];

/** The modules that reach outside the process, and the only folders that may import them. */
const DOORS = [
  {
    modules: ['node:fs', 'node:fs/promises', 'node:child_process'],
    layers: ['repo/disk', 'repo/git'],
  },
  { modules: ['simple-git'], layers: ['repo/git'] },
  { modules: ['node:path', '**/paths'], layers: LAYERS.slice(LAYERS.indexOf('repo/config')) },
];

const NODE_GLOBALS = [
  'Buffer',
  'URL',
  '__dirname',
  'module',
  'exports',
  'console',
  'performance',
  'process',
  'require',
];

const ONE_IDEA_AN_EXPRESSION = [
  {
    selector: ':not(ExpressionStatement, ForStatement) > AssignmentExpression',
    message: 'Give an assignment a statement of its own.',
  },
  {
    selector: 'SpreadElement > LogicalExpression[operator="&&"]',
    message: 'Set an optional key with an `if`, not with `&&` in a spread.',
  },
];

function rulesOfLayer(layer, index) {
  const laterLayers = LAYERS.slice(index + 1).map((later) => `**/${later.split('/').at(-1)}/**`);
  const closedDoors = DOORS.filter(({ layers }) => !layers.includes(layer));
  const patterns = [...laterLayers, ...closedDoors.flatMap(({ modules }) => modules)];
  return {
    files: [`src/${layer}/**`],
    rules: { 'no-restricted-imports': ['error', { patterns }] },
  };
}

export default tseslint.config(
  { ignores: ['dist', 'dist-*', 'types'] },
  js.configs.recommended,
  // This forbids non-null assertions too.
  tseslint.configs.strict,
  {
    languageOptions: {
      globals: Object.fromEntries(NODE_GLOBALS.map((name) => [name, 'readonly'])),
    },
    rules: {
      curly: ['error', 'multi-line'],
      'max-len': ['error', { code: 100 }],
      'no-nested-ternary': 'error',
      'no-restricted-syntax': ['error', ...ONE_IDEA_AN_EXPRESSION],
      'no-sequences': 'error',
      'no-void': ['error', { allowAsStatement: true }],
      // Matching controls and combining marks one by one is the job.
      'no-control-regex': 'off',
      'no-misleading-character-class': 'off',
      // `require` loads a library only when a run needs it.
      '@typescript-eslint/no-require-imports': 'off',
    },
  },
  LAYERS.map(rulesOfLayer),
);
