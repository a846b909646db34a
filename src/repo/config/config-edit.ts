import { basename } from 'node:path';
import { isJavaScriptConfig, PACKAGE_KEY, type ConfigFile } from './config-file';
import { parseConfigText } from './config-text';
import { configOf, type Config } from './settings';

// Changes the text of a config, and keeps its comments.

/** Sets the value at some keys, or with no value removes it. */
export interface ConfigChange {
  keys: (string | number)[];
  value: unknown;
}

/** The remarks of `init` on a setting, which a change of it outdates. */
const REMARK_OF_INIT = /^ as (?:\d+ files have it|.* says)$/;

/** Nothing, for a config that is code, or that would not say just what was meant. */
export function editConfigText(
  text: string,
  { file, config, isYaml }: ConfigFile,
  changes: ConfigChange[],
): string | undefined {
  if (isJavaScriptConfig(basename(file))) return undefined;
  const prefix = basename(file) === 'package.json' ? [PACKAGE_KEY] : [];
  try {
    const edited = isYaml() ? editYaml(text, changes) : editJson(text, prefix, changes);
    const value = parseConfigText(edited, file, false) as Record<string, unknown> | null;
    const result = configOf(prefix.length > 0 ? value?.[PACKAGE_KEY] : value, file);
    const { isDeepStrictEqual } = require('node:util') as typeof import('node:util');
    return isDeepStrictEqual(result, configOf(changed(config, changes), file)) ? edited : undefined;
  } catch {
    // Aliases and other rare syntax are left to the user.
    return undefined;
  }
}

function changed(config: Config, changes: ConfigChange[]): unknown {
  return JSON.parse(editJson(JSON.stringify(config), [], changes));
}

function editJson(text: string, prefix: string[], changes: ConfigChange[]): string {
  const { applyEdits, modify } = require('jsonc-parser') as typeof import('jsonc-parser');
  const indent = /^[ \t]+(?=")/m.exec(text)?.[0];
  const eol = text.includes('\r\n') ? '\r\n' : '\n';
  const formattingOptions = { insertSpaces: indent?.[0] !== '\t', tabSize: indent?.length, eol };
  const options = indent ? { formattingOptions } : {};
  return changes.reduce(
    (json, { keys, value }) => applyEdits(json, modify(json, [...prefix, ...keys], value, options)),
    text,
  );
}

function editYaml(text: string, changes: ConfigChange[]): string {
  const { isMap, isNode, parseDocument, visit } = require('yaml') as typeof import('yaml');
  const document = parseDocument(text);
  for (const { keys, value } of changes) {
    if (value === undefined) {
      const old: unknown = document.getIn(keys, true);
      const remark = isNode(old) ? old.commentBefore : undefined;
      if (remark) document.comment = [document.comment ?? [], remark].flat().join('\n');
      document.deleteIn(keys);
      continue;
    }
    const node = document.createNode(value);
    visit(node, {
      Seq(_, list) {
        list.flow = !list.items.some(isMap);
      },
    });
    const old: unknown = document.getIn(keys, true);
    if (isNode(old) && !REMARK_OF_INIT.test(old.comment ?? '')) node.comment = old.comment;
    document.setIn(keys, node);
  }
  const style = { lineWidth: 0, flowCollectionPadding: false, singleQuote: true };
  return withOldSpacing(document.toString(style), text);
}

/** The library spaces every line anew, and that would show in the diff. */
function withOldSpacing(edited: string, original: string): string {
  const keyOf = (line: string) => line.replace(/(?<=\S)\s+/g, '');
  const oldLines = new Map(original.split(/\r?\n/).map((line) => [keyOf(line), line]));
  const lines = edited.split(/\r?\n/).map((line) => oldLines.get(keyOf(line)) ?? line);
  return lines.join(original.includes('\r\n') ? '\r\n' : '\n');
}

/** The same changes as lines of YAML, for the user to make. */
export function describeChanges(changes: ConfigChange[]): string[] {
  return changes.map(({ keys, value }) => {
    const place = keys.join('.').replace(/\.(\d+)/, '[$1]');
    return value === undefined ? `# remove ${place}` : `${place}: ${JSON.stringify(value)}`;
  });
}
