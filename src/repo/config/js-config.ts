import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import { compileFunction } from 'node:vm';
import { loadJs } from 'cosmiconfig/dist/loaders.js';

const ES_MODULE = /\bexport\s+default\b/;

/** Runs a JavaScript config, and returns what it exports. */
export async function runJsConfig(
  file: string,
  source: string,
  encoding: string,
): Promise<unknown> {
  if (encoding === 'utf-8') return loadJs(file, source);
  // Node loads only UTF-8 modules from disk, so any other is run from its decoded source.
  return ES_MODULE.test(source) ? runEsModule(source) : runCommonJs(file, source);
}

async function runEsModule(source: string): Promise<unknown> {
  const url = `data:text/javascript,${encodeURIComponent(source)}`;
  const loaded = (await import(url)) as { default: unknown };
  return loaded.default;
}

function runCommonJs(file: string, source: string): unknown {
  const parameters = ['module', 'exports', 'require', '__dirname'];
  const run = compileFunction(source, parameters, { filename: file });
  const loaded = { exports: {} };
  run(loaded, loaded.exports, createRequire(file), dirname(file));
  return loaded.exports;
}
