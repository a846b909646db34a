import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import { compileFunction } from 'node:vm';
import { loadJs } from 'cosmiconfig/dist/loaders.js';

/** Runs a JavaScript config, and returns what it exports. */
export async function runJsConfig(
  file: string,
  source: string,
  encoding: string,
): Promise<unknown> {
  if (encoding === 'utf-8') return loadJs(file, source);
  // Node loads only UTF-8 modules from disk.
  if (/\bexport\s+default\b/.test(source))
    return (
      (await import(`data:text/javascript,${encodeURIComponent(source)}`)) as { default: unknown }
    ).default;
  const loaded = { exports: {} };
  compileFunction(source, ['module', 'exports', 'require', '__dirname'], { filename: file })(
    loaded,
    loaded.exports,
    createRequire(file),
    dirname(file),
  );
  return loaded.exports;
}
