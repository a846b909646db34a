import js from '@eslint/js';
import tseslint from 'typescript-eslint';

/** Imports run one way: each folder may use only those before it. */
const LAYERS = [
  'text',
  'rules',
  'fix',
  'disk',
  'config',
  'git',
  'undo',
  'sources',
  'pipeline',
  'report',
  'init',
  'cli',
];
const PURE = ['text', 'rules', 'fix'];

export default tseslint.config(
  { ignores: ['dist'] },
  js.configs.recommended,
  tseslint.configs.strict,
  {
    languageOptions: {
      globals: Object.fromEntries(
        [
          'Buffer',
          'URL',
          '__dirname',
          'module',
          'console',
          'performance',
          'process',
          'require',
        ].map((name) => [name, 'readonly']),
      ),
    },
    rules: {
      // Matching controls and combining marks one by one is the job.
      'no-control-regex': 'off',
      'no-misleading-character-class': 'off',
      // `require` loads a library only when a run needs it.
      '@typescript-eslint/no-require-imports': 'off',
      // With noUncheckedIndexedAccess, every index in a checked loop needs one.
      '@typescript-eslint/no-non-null-assertion': 'off',
    },
  },
  LAYERS.map((layer, index) => ({
    files: [`src/${layer}/**`],
    ignores: ['src/text/origin/detectors.ts'],
    rules: {
      'no-restricted-imports': [
        'error',
        {
          patterns: [
            ...LAYERS.slice(index + 1).map((later) => `**/${later}/*`),
            ...(PURE.includes(layer) ? ['node:fs', 'node:path'] : []),
            ...(layer === 'git' ? [] : ['simple-git', 'node:child_process']),
          ],
        },
      ],
    },
  })),
);
