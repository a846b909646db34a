// Rewrites the files that are made from the source.
import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { compileFunction } from 'node:vm';
import { buildSync } from 'esbuild';

// Node 20 runs no TypeScript.
const { outputFiles } = buildSync({
  entryPoints: ['scripts/generated.ts'],
  bundle: true,
  packages: 'external',
  platform: 'node',
  write: false,
});
const bundle = {};
compileFunction(outputFiles[0].text, ['module', 'require'])(bundle, createRequire(import.meta.url));

for (const [path, make] of Object.entries(bundle.exports.GENERATED)) {
  writeFileSync(path, await make());
}
