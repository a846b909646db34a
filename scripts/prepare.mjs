// Builds the package when it is installed from Git or packed.
import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';

// `npm install -g` of a Git URL runs this without the dev dependencies.
if (!existsSync('node_modules/esbuild')) {
  execSync('npm ci --include=dev --ignore-scripts --global=false --location=project --prefix=.', {
    stdio: 'inherit',
  });
}
await import('./build.mjs');
