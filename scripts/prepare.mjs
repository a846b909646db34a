// Builds the package when npm installs it from Git, or packs it.
import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';

// `npm pack` in a fresh clone and `npm install -g` of a Git URL run this with no dependencies.
if (!existsSync('node_modules/esbuild-wasm')) {
  const here = '--global=false --location=project --prefix=.';
  execSync(`npm ci --omit=dev --ignore-scripts ${here}`, { stdio: 'inherit' });
}
await import('./build.mjs');
