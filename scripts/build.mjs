// Bundles the command and the API: one file loads several times faster than the same modules apart.
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';
import ts from 'typescript';
import { LIBRARIES } from '../bin/start.js';

rmSync('dist', { recursive: true, force: true });
const common = {
  outdir: 'dist',
  bundle: true,
  platform: 'node',
  target: 'node20',
  minify: true,
  alias: { debug: './scripts/no-debug.cjs' },
  legalComments: 'none',
  metafile: true,
  // The first three are large, and a clean run needs none. The others are for cosmiconfig loaders that we do not call.
  external: ['iconv-lite', 'jschardet', 'chardetng-wasm', 'typescript', 'parse-json'],
};
// Code from a cache cannot call import(), so what needs it is a file of its own.
const withoutImport = {
  ...common,
  external: [...common.external, './js-config'],
  supported: { 'dynamic-import': false },
};
const builds = await Promise.all([
  build({
    ...withoutImport,
    entryPoints: { cli: 'src/cli/main.ts' },
    external: [...withoutImport.external, ...Object.values(LIBRARIES).flat()],
  }),
  build({ ...withoutImport, entryPoints: { index: 'src/index.ts' } }),
  ...Object.entries(LIBRARIES).map(([name, ids]) =>
    build({
      ...withoutImport,
      // cosmiconfig loads these at once, but only its loaders for code call them.
      alias: {
        ...common.alias,
        crypto: './scripts/nothing.cjs',
        'fs/promises': './scripts/nothing.cjs',
      },
      outdir: undefined,
      outfile: `dist/${name}.js`,
      stdin: {
        contents: `module.exports = { ${ids.map((id) => `'${id}': () => require('${id}')`).join(', ')} };`,
        resolveDir: '.',
      },
    }),
  ),
  build({
    ...common,
    entryPoints: {
      'js-config': 'src/config/js-config.ts',
      'sorting-worker': 'src/pipeline/sorting-worker.ts',
    },
  }),
]);

// What bin/start.js runs is saved as a function, in ASCII: Node then loads it without decoding or copying it.
for (const file of ['cli', ...Object.keys(LIBRARIES)].map((name) => `dist/${name}.js`)) {
  // esbuild leaves other characters only in regular expressions, where an escape means the same.
  const ascii = readFileSync(file, 'utf8').replace(
    /[^\0-\x7f]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
  writeFileSync(file, `(function (require, __dirname, module) {${ascii}\n})`);
}

// Without Git there is no cache, and the command only starts more slowly.
spawnSync(process.execPath, ['scripts/warm-cache.cjs']);

// The API's types need only these two files.
for (const name of ['index', 'public-types']) {
  const { outputText } = ts.transpileDeclaration(readFileSync(`src/${name}.ts`, 'utf8'), {
    fileName: `${name}.ts`,
  });
  writeFileSync(`dist/${name}.d.ts`, outputText);
}

const bundled = new Set(
  builds
    .flatMap(({ metafile }) => Object.keys(metafile.inputs))
    .flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []),
);
const notices = [...bundled].sort().map((folder) => {
  const { name, version, license, author } = JSON.parse(
    readFileSync(`${folder}/package.json`, 'utf8'),
  );
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  const terms = file
    ? readFileSync(`${folder}/${file}`, 'utf8').trim()
    : `By ${author?.name ?? author ?? 'its authors'}; the package ships no licence file.`;
  return `${name} ${version} (${license})\n\n${terms}\n`;
});
writeFileSync('dist/THIRD-PARTY-NOTICES.txt', notices.join(`\n${'-'.repeat(72)}\n\n`));
