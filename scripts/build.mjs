// Bundles the command and the API: one file loads several times faster than the same modules apart.
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';
import ts from 'typescript';

rmSync('dist', { recursive: true, force: true });
const { metafile } = await build({
  entryPoints: { cli: 'src/cli/main.ts', index: 'src/index.ts' },
  outdir: 'dist',
  bundle: true,
  platform: 'node',
  target: 'node20',
  minifyWhitespace: true,
  minifySyntax: true,
  legalComments: 'none',
  metafile: true,
  // The first three are large, and a clean run needs none. cosmiconfig wants the last for .ts configs, which we do not read.
  external: ['iconv-lite', 'jschardet', 'chardetng-wasm', 'typescript'],
});

// The API's types need only these two files.
for (const name of ['index', 'public-types']) {
  const { outputText } = ts.transpileDeclaration(readFileSync(`src/${name}.ts`, 'utf8'), { fileName: `${name}.ts` });
  writeFileSync(`dist/${name}.d.ts`, outputText);
}

const bundled = new Set(Object.keys(metafile.inputs).flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []));
const notices = [...bundled].sort().map((folder) => {
  const { name, version, license, author } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  const terms = file ? readFileSync(`${folder}/${file}`, 'utf8').trim() : `By ${author?.name ?? author ?? 'its authors'}; the package ships no licence file.`;
  return `${name} ${version} (${license})\n\n${terms}\n`;
});
writeFileSync('dist/THIRD-PARTY-NOTICES.txt', notices.join(`\n${'-'.repeat(72)}\n\n`));
