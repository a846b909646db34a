import { Failure } from '../failure';
import type { Policy } from '../rules/policy';
import { RULES } from '../rules/rules';
import { encodingNamed, ENCODINGS, isUnicode, keyOf } from '../text/encodings';
import { checkGlob } from './glob-limits';
import { unknown } from './spelling';

export type Settings = Partial<Pick<Policy, 'encoding' | 'bom' | 'newline' | 'from' | 'rules'>>;

export interface Config extends Settings {
  editorconfig?: boolean;
  ignore?: string[];
  overrides?: (Settings & { files: string[] })[];
}

export const CHOICES = {
  bom: ['forbid', 'allow', 'require', 'non-ascii'],
  newline: ['consistent', 'lf', 'crlf', 'keep', 'any'],
  severity: ['error', 'warn', 'off'],
} as const;
const SETTING_KEYS = ['encoding', 'bom', 'newline', 'from', 'rules'];
const CONFIG_KEYS = [...SETTING_KEYS, 'editorconfig', 'ignore', 'overrides', '$schema'];
export const LONGEST_LIST = 1000;
/** YAML's aliases can repeat a list in every override. */
const MOST_GLOBS = 5000;

const DEPENDS_ON_MACHINE = 'differs from machine to machine: name the code page, such as';
const INSTEAD: Record<string, string> = {
  ansi: `${DEPENDS_ON_MACHINE} windows-1252`,
  default: `${DEPENDS_ON_MACHINE} windows-1252, or utf-8`,
  oem: `${DEPENDS_ON_MACHINE} cp437 or cp850`,
  utf7: 'cannot be told from ASCII, and is not supported: write utf-8',
};

/** Checks the whole of a config. `where` starts each message. */
export function configOf(value: unknown, where: string): Config {
  const raw = recordOf(value ?? {}, where, CONFIG_KEYS);
  const config: Config = settingsIn(raw, `${where}: `);
  if (raw.editorconfig !== undefined) {
    if (typeof raw.editorconfig !== 'boolean')
      throw new Failure(`${where}: editorconfig must be true or false`);
    config.editorconfig = raw.editorconfig;
  }
  if (raw.ignore !== undefined) config.ignore = globsOf(raw.ignore, `${where}: ignore`);
  if (raw.overrides !== undefined) {
    if (!Array.isArray(raw.overrides)) throw new Failure(`${where}: overrides must be a list`);
    let globs = 0;
    config.overrides = listOf(raw.overrides, `${where}: overrides`).map((entry, index) => {
      const at = `${where}: overrides[${index}]`;
      const override = recordOf(entry, at, ['files', ...SETTING_KEYS]);
      if (override.files === undefined) throw new Failure(`${at} needs files`);
      const files = globsOf(override.files, `${at}.files`);
      if ((globs += files.length) > MOST_GLOBS)
        throw new Failure(`${where}: overrides have more than ${MOST_GLOBS} globs`);
      return { files, ...settingsIn(override, `${at}.`) };
    });
  }
  return config;
}

/** Checks settings given as flags, or to the API. `prefix` goes before a key in a message. */
export function settingsOf(value: unknown, prefix: string): Settings {
  return settingsIn(recordOf(value, 'settings', SETTING_KEYS), prefix);
}

function settingsIn(raw: Record<string, unknown>, prefix: string): Settings {
  const settings: Settings = {};
  if (raw.encoding !== undefined) {
    const names = namesOf(raw.encoding, `${prefix}encoding`);
    settings.encoding = [...new Set(names.map((name) => encodingOf(name, `${prefix}encoding`)))];
    const implied = new Set(
      names
        .filter((name) => encodingNamed(name) === 'utf-8')
        .map((name) =>
          /nobom$/.test(keyOf(name))
            ? 'forbid'
            : /(?:bom|sig)$/.test(keyOf(name))
              ? 'require'
              : undefined,
        ),
    );
    const [bom] = implied.size > 1 ? (['allow'] as const) : implied;
    if (bom) settings.bom = bom;
  }
  if (raw.bom !== undefined) settings.bom = choiceOf(raw.bom, CHOICES.bom, `${prefix}bom`);
  if (raw.newline !== undefined)
    settings.newline = choiceOf(raw.newline, CHOICES.newline, `${prefix}newline`);
  if (raw.from !== undefined) settings.from = fromOf(raw.from, `${prefix}from`);
  if (raw.rules !== undefined) {
    const rules = Object.entries(
      recordOf(
        raw.rules ?? {},
        `${prefix}rules`,
        RULES.map(({ id }) => id),
      ),
    );
    settings.rules = Object.fromEntries(
      rules.map(([id, severity]) => [
        id,
        choiceOf(severity, CHOICES.severity, `${prefix}rules.${id}`),
      ]),
    );
  }
  return settings;
}

function fromOf(value: unknown, where: string): Policy['from'] {
  const names = namesOf(value, where);
  const word = names.length === 1 ? names[0]!.toLowerCase() : undefined;
  if (word === 'auto' || word === 'none') return word;
  const encodings = names.map((name) => encodingOf(name, where, ['auto', 'none']));
  const unicode = encodings.find(isUnicode);
  if (unicode)
    throw new Failure(
      `${where}: ${unicode} is recognised by itself. Name a legacy code page, such as windows-1252`,
    );
  return encodings;
}

function encodingOf(name: string, where: string, words: string[] = []): string {
  const encoding = encodingNamed(name);
  if (encoding) return encoding;
  const key = keyOf(name);
  throw new Failure(
    `${where}: ${Object.hasOwn(INSTEAD, key) ? `"${name}" ${INSTEAD[key]}` : unknown('encoding', name, [...words, ...ENCODINGS])}`,
  );
}

function recordOf(value: unknown, where: string, keys: string[]): Record<string, unknown> {
  if (typeof value !== 'object' || value === null || Array.isArray(value))
    throw new Failure(`${where} must be a set of keys and values`);
  const stranger = Object.keys(value).find((key) => !keys.includes(key));
  if (stranger !== undefined) throw new Failure(`${where}: ${unknown('key', stranger, keys)}`);
  return value as Record<string, unknown>;
}

export function choiceOf<T extends string>(
  value: unknown,
  choices: readonly T[],
  where: string,
): T {
  const choice = choices.find((one) => typeof value === 'string' && one === value.toLowerCase());
  if (choice) return choice;
  throw new Failure(
    typeof value === 'object'
      ? `${where} must be one of ${choices.join(', ')}`
      : `${where}: ${unknown('value', String(value), choices)}`,
  );
}

function listOf(value: unknown, where: string): unknown[] {
  const list: unknown[] = Array.isArray(value) ? value : [value];
  if (list.length > LONGEST_LIST)
    throw new Failure(`${where} has more than ${LONGEST_LIST} entries`);
  return list;
}

function namesOf(value: unknown, where: string): string[] {
  const list = listOf(value, where);
  if (
    list.length === 0 ||
    !list.every((name) => typeof name === 'string' || typeof name === 'number')
  )
    throw new Failure(`${where} must be a name, or a list of names`);
  return list.map(String);
}

function globsOf(value: unknown, where: string): string[] {
  return listOf(value ?? [], where).map((glob) => {
    if (typeof glob !== 'string' || /^!?$/.test(glob))
      throw new Failure(`${where} must be a list of globs`);
    checkGlob(glob, where);
    return glob;
  });
}
