// Writes the shortest config under which a repository's ordinary work passes. Old files pass under
// `existing: keep`, and new ones beside them under `siblings: follow`. The rest is for new folders.
import { extensionOf, globOfType } from '../../core/filetypes/extensions';
import { commonestFirst, groupBy, sum } from '../../core/list';
import { isLegacy } from '../../core/naming/mentions';
import { readPins, type Pin } from '../../core/naming/pins';
import { isCustom, OF_REPOSITORY, OF_TYPE, type Bar } from '../../core/policy/old-files';
import { isWide } from '../../core/text/encodings';
import type { Census, TellingFile, Wish } from './census';
import { FORMATTED_FILES, type FormatterEnding } from './formatters';

const FEWEST_TYPES_WITH_BOM = 4;
/** Any other name would need escapes in a glob. */
const PLAIN_NAME = /^[\p{L}\p{N}_ ./-]*$/u;

const HEAD = [
  '# Settings for encoding-lint. "encoding-lint inspect FILE" shows what applies to a file.',
  'existing: keep  # an edit leaves an old file in the form that it has',
  'siblings: follow  # a new file may be saved as the files beside it are',
];

interface Custom {
  wish: Wish;
  count: number;
}

function customsAmong(files: TellingFile[], bar: Bar): Custom[] {
  const wishes = files.flatMap(({ wish }) => wish ?? []);
  const groups = commonestFirst(wishes, ({ value }) => value);
  const customs = groups.map(([, same]) => ({ wish: same[0], count: same.length }));
  return customs.filter(({ count }) => isCustom(count, files.length, bar));
}

/** `inherited` are the customs of the whole repository, whose encodings an override must repeat. */
function settingLines(customs: Custom[], inherited: Custom[] = []): string[] {
  const withKey = (key: string, among: Custom[]) => among.filter(({ wish }) => wish.key === key);
  const lines: string[] = [];
  for (const key of ['encoding', 'bom']) {
    const own = withKey(key, customs);
    if (own.length === 0) continue;
    const values = withKey(key, [...inherited, ...customs]).map(({ wish }) => wish.value);
    const value = key === 'encoding' ? `[utf-8, ${values.join(', ')}]` : 'allow';
    lines.push(`${key}: ${value}  # as ${sum(own.map(({ count }) => count))} files have it`);
  }
  return lines;
}

function overrideLines(globs: string[], settings: string[]): string[] {
  const files = globs.map((glob) => `'${glob}'`).join(', ');
  return [`  - files: [${files}]`, ...settings.map((line) => `    ${line}`)];
}

/** The custom of a folder needs no override, because the files in it show that to new ones. */
function overridesOfTypes(files: TellingFile[], general: Custom[]): string[] {
  const isNews = ({ wish }: Custom) => general.every((known) => known.wish.value !== wish.value);
  return [...groupBy(files, ({ path }) => globOfType(path))].flatMap(([glob, same]) => {
    const customs = customsAmong(same, OF_TYPE).filter(isNews);
    return glob && customs.length > 0 ? overrideLines([glob], settingLines(customs, general)) : [];
  });
}

/** A build reads its sources in one encoding, so only there is that one demanded. */
function overridesOfPins({ telling, project }: Census): string[] {
  const pinned = telling.flatMap(({ path, pins: [pin] }) =>
    pin && PLAIN_NAME.test(pin.reach) ? { path, pin } : [],
  );
  const byPin = [...groupBy(pinned, ({ pin }) => pin)].sort(
    ([a], [b]) => a.reach.length - b.reach.length,
  );
  return byPin.flatMap(([pin, files]) => {
    const folder = pin.reach === '' ? '' : `${pin.reach}/`;
    const extensions = new Set(files.map(({ path }) => path.slice(path.lastIndexOf('.'))));
    const globs = Array.from(extensions, (extension) => `${folder && `${folder}**/`}*${extension}`);
    const isFreeBelow = ({ reach, encoding }: Pin) =>
      !isLegacy(encoding) &&
      reach !== pin.reach &&
      reach.startsWith(folder) &&
      PLAIN_NAME.test(reach);
    const freePins = readPins([pin.kind], project).filter(isFreeBelow);
    const free = new Set(freePins.map(({ reach }) => `!/${reach}/`));
    const why = PLAIN_NAME.test(pin.path) ? `  # as ${pin.path}:${pin.line} says` : '';
    return overrideLines([...globs, ...free], [`encoding: ${pin.encoding}${why}`]);
  });
}

/** UTF-16 is mostly an accident, and a BOM is mostly the custom of one editor and its types. */
function mayBeGeneral({ wish }: Custom, files: TellingFile[]): boolean {
  if (wish.key === 'encoding') return !isWide(wish.value);
  const marked = files.filter((file) => file.wish?.key === 'bom');
  return new Set(marked.map(({ path }) => extensionOf(path))).size >= FEWEST_TYPES_WITH_BOM;
}

/** What `init` knows beside the files. */
export interface Wishes {
  ending: FormatterEnding | undefined;
  onlyChecks: boolean;
}

/** A type's row may forbid a BOM that this project's tools take, as all its files then show. */
function overridesOfForbiddenBoms({ underBomBan }: Census): string[] {
  const byGlob = groupBy(underBomBan, ({ path }) => globOfType(path));
  return [...byGlob].flatMap(([glob, files]) => {
    const haveAll = files.length >= OF_REPOSITORY.files && files.every(({ bom }) => bom);
    const setting = `bom: allow  # as all ${files.length} files have it`;
    return glob && haveAll ? overrideLines([glob], [setting]) : [];
  });
}

export function configFor(census: Census, { ending, onlyChecks }: Wishes): string {
  const { telling } = census;
  const general = customsAmong(telling, OF_REPOSITORY).filter((custom) =>
    mayBeGeneral(custom, telling),
  );
  const overrides = [
    ...overridesOfTypes(telling, general),
    ...overridesOfForbiddenBoms(census),
    ...overridesOfPins(census),
  ];
  const lines = [...HEAD, ...settingLines(general)];
  if (ending) {
    const setting = `newline: ${ending.newline}  # as ${ending.formatter} writes it`;
    if (ending.isNamed) lines.push(setting);
    else overrides.push(...overrideLines([FORMATTED_FILES], [setting]));
  }
  if (onlyChecks) lines.push('hook: check  # the hook writes nothing');

  if (overrides.length > 0) lines.push('overrides:', ...overrides);
  return `${lines.join('\n')}\n`;
}
