import { dirname } from 'node:path';
import type { ConfigChange } from '../../repo/config/config-edit';
import type { ConfigFile } from '../../repo/config/config-file';
import { escapeGlob } from '../../repo/config/globs';
import type { Config } from '../../repo/config/settings';
import { folderOf } from '../../core/folders';
import { groupBy } from '../../core/list';
import { shownPath } from '../../repo/paths';
import { globOfType } from '../../core/filetypes/extensions';
import { areKindred } from '../../core/text/encodings';
import { isNewline } from '../../core/text/endings';
import {
  oldEncodingsOf,
  type ConvertOptions,
  type PlannedFile,
  type SourcePlan,
} from './plan-files';

// After a conversion, the config accepts the old encoding only for the files that were left.

export interface ConfigPlan {
  /** Nothing, where the files have none. */
  config: ConfigFile | undefined;
  changes: ConfigChange[];
}

/** More files than this are named by their folders and extensions, or by their extensions. */
const MOST_GLOBS = 20;
/** Files that would need more overrides than this share one. */
const MOST_OVERRIDES = 3;

export function planConfigs({ source, files }: SourcePlan, options: ConvertOptions): ConfigPlan[] {
  if (options.makesCopies || !source.repository) return [];
  const plans = [...groupBy(files, ({ scope }) => scope.config)].map(([config, own]) => {
    const folder = config ? dirname(config.file) : source.root;
    const fromConfig = (path: string) => shownPath(folder, source.root, path);
    return { config, changes: changesFor(config?.config ?? {}, own, fromConfig, options) };
  });
  return plans.filter(({ changes }) => changes.length > 0);
}

function changesFor(
  config: Config,
  files: PlannedFile[],
  fromConfig: (path: string) => string,
  { target, selection, flags }: ConvertOptions,
): ConfigChange[] {
  if (!files.some(({ plan }) => plan.is === 'ready')) return [];
  const { to } = target;
  const isWhole = selection.by === 'all';
  const old = isWhole ? oldEncodingsOf(files) : [];
  const isRetired = (encoding: string) =>
    encoding !== to && old.some((one) => areKindred(one, encoding));
  const without = (encodings: string[]) => encodings.filter((one) => one !== to && !isRetired(one));
  const changes: ConfigChange[] = [];

  const general = config.encoding ?? ['utf-8'];
  if (general.some(isRetired) || (old.length > 0 && !general.includes(to))) {
    changes.push({ keys: ['encoding'], value: oneOrList([to, ...without(general)]) });
  }
  if (isWhole && flags.bom && flags.bom !== (config.bom ?? 'forbid') && config.bom !== 'allow') {
    changes.push({ keys: ['bom'], value: flags.bom });
  }
  if (isWhole && target.newline && isNewline(config.newline) && config.newline !== target.newline) {
    changes.push({ keys: ['newline'], value: target.newline });
  }

  // The last comes first, so that a removal moves none of the others.
  const overrides = config.overrides ?? [];
  let kept = overrides.length;
  for (const [index, { encoding, ...rest }] of [...overrides.entries()].reverse()) {
    if (!encoding?.some(isRetired)) continue;
    const others = without(encoding);
    const goes = others.length === 0 && Object.keys(rest).length === 1;
    const value = others.length > 0 ? [to, ...others] : undefined;
    changes.push({ keys: goes ? ['overrides', index] : ['overrides', index, 'encoding'], value });
    if (goes) kept--;
  }

  const added = overridesFor(files, (file) => encodingsWantedBy(file, to, isRetired), fromConfig);
  if (kept > 0) {
    changes.push(...added.map((value, index) => ({ keys: ['overrides', kept + index], value })));
  } else if (added.length > 0) changes.push({ keys: ['overrides'], value: added });
  else if (overrides.length > 0) changes.push({ keys: ['overrides'], value: undefined });
  return changes;
}

function overridesFor(
  files: PlannedFile[],
  wantedBy: (file: PlannedFile) => string[],
  fromConfig: (path: string) => string,
): object[] {
  const needy = files.filter((file) => wantedBy(file).length > 0);
  const alike = [...groupBy(needy, (file) => wantedBy(file).join()).values()];
  return (alike.length > MOST_OVERRIDES ? [needy] : alike).map((own) => ({
    files: globsFor(own.map(({ path }) => fromConfig(path))),
    encoding: oneOrList([...new Set(own.flatMap(wantedBy))]),
  }));
}

/** What an override must accept for a file to pass afterwards. Mostly that is nothing. */
function encodingsWantedBy(
  { path, from, plan, scope }: PlannedFile,
  to: string,
  isRetired: (encoding: string) => boolean,
): string[] {
  const { encodings, also } = scope.settingsFor(path).encoding.value;
  if (also || plan.is === 'needless' || plan.is === 'skipped') return [];
  const retired = encodings.filter(isRetired);
  if (plan.is === 'ready') {
    const passes = !plan.steps.edit.encoding || encodings.includes(to) || retired.length > 0;
    return passes ? [] : [to];
  }
  // Test data only ever gets a warning, but should get no new one.
  const by = plan.is === 'left' ? plan.by : undefined;
  if (by === 'type') return [];
  const isMeant = by === 'setting' || by === 'twin';
  if (isMeant && from) return retired.length === 0 && encodings.includes(from) ? [] : [to, from];
  return retired.length > 0 ? [to, ...retired] : [];
}

function oneOrList(names: string[]): string | string[] {
  return names.length === 1 ? names.join() : names;
}

function globsFor(paths: string[]): string[] {
  const exact = (path: string) => `/${escapeGlob(path)}`;
  const ways = [
    exact,
    (path: string) => (globOfType(path) ? exact(folderOf(path)) + globOfType(path) : exact(path)),
    (path: string) => globOfType(path) ?? exact(path),
  ];
  const lists = ways.map((way) => [...new Set(paths.map(way))]);
  return lists.find(({ length }) => length <= MOST_GLOBS) ?? lists.at(-1) ?? [];
}
