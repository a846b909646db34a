// Checks the settings of a config, of flags and of the API, and gives each encoding our name.
import type { From } from '../../core/detect/evidence';
import type { WantedForm } from '../../core/engine/transcoding';
import { Failure } from '../../core/failure';
import type { NonEmpty } from '../../core/list';
import type { BomSetting, NewlineSetting, Severity } from '../../core/policy/facts';
import { RULE_IDS } from '../../core/rules/rules';
import { encodingNamed, ENCODINGS, isUnicode, keyOf, titleOf } from '../../core/text/encodings';
import { choiceOf, describeUnknown, globsOf, listOf, namesOf, recordOf } from './values';

export interface CheckedSettings {
  encoding?: NonEmpty<string>;
  bom?: BomSetting;
  newline?: NewlineSetting;
  from?: From;
  existing?: 'auto' | 'fix' | 'keep';
  siblings?: 'auto' | 'ignore' | 'follow';
  rules?: Record<string, Severity>;
}

type Override = CheckedSettings & { files: string[] };

export interface Config extends CheckedSettings {
  editorconfig?: boolean;
  /** Which hook `install` writes. */
  hook?: 'fix' | 'check';
  ignore?: string[];
  overrides?: Override[];
}

export const CHOICES = {
  bom: ['forbid', 'allow', 'require', 'non-ascii'],
  newline: ['consistent', 'lf', 'crlf', 'keep', 'any'],
  existing: ['auto', 'fix', 'keep'],
  siblings: ['auto', 'ignore', 'follow'],
  hook: ['fix', 'check'],
  severity: ['error', 'warn', 'off'],
} as const;
const SETTING_KEYS = ['encoding', 'bom', 'newline', 'from', 'existing', 'siblings', 'rules'];
const KEYS_WITH_CHOICES = ['bom', 'newline', 'existing', 'siblings'] as const;
const CONFIG_KEYS = [...SETTING_KEYS, 'editorconfig', 'hook', 'ignore', 'overrides', '$schema'];
/** YAML's aliases can repeat a list in every override. */
const MOST_GLOBS = 5000;

const DEPENDS_ON_MACHINE = 'differs from machine to machine: name the code page, such as';
/** PowerShell's names that cannot be taken, and what to write instead. */
const REFUSED_NAMES = new Map([
  ['ansi', `${DEPENDS_ON_MACHINE} windows-1252`],
  ['default', `${DEPENDS_ON_MACHINE} windows-1252, or utf-8`],
  ['oem', `${DEPENDS_ON_MACHINE} cp437 or cp850`],
  ['utf7', 'cannot be told from ASCII, and is not supported: write utf-8'],
]);
/** Names of UTF-8 that speak of its BOM too. */
const BOM_IN_NAME = new Map<string, BomSetting>([
  ['utf8bom', 'require'],
  ['utf8sig', 'require'],
  ['utf8nobom', 'forbid'],
]);

/** Checks the whole of a config. `where` starts each message. */
export function configOf(value: unknown, where: string): Config {
  const raw = recordOf(value ?? {}, where, CONFIG_KEYS);
  const config: Config = settingsIn(raw, `${where}: `);
  if (raw.editorconfig !== undefined) {
    if (typeof raw.editorconfig !== 'boolean') {
      throw new Failure(`${where}: editorconfig must be true or false`);
    }
    config.editorconfig = raw.editorconfig;
  }
  if (raw.hook !== undefined) config.hook = choiceOf(raw.hook, CHOICES.hook, `${where}: hook`);
  if (raw.ignore !== undefined) config.ignore = globsOf(raw.ignore, `${where}: ignore`);
  if (raw.overrides !== undefined) {
    config.overrides = overridesOf(raw.overrides, `${where}: overrides`);
  }
  return config;
}

/** Checks settings given as flags, or to the API. `prefix` goes before a key in a message. */
export function settingsOf(value: unknown, prefix: string): CheckedSettings {
  return settingsIn(recordOf(value, 'settings', SETTING_KEYS), prefix);
}

function overridesOf(value: unknown, where: string): Override[] {
  if (!Array.isArray(value)) throw new Failure(`${where} must be a list`);
  let globCount = 0;
  return listOf(value, where).map((entry, index) => {
    const place = `${where}[${index}]`;
    const override = recordOf(entry, place, ['files', ...SETTING_KEYS]);
    if (override.files === undefined) throw new Failure(`${place} needs files`);
    const files = globsOf(override.files, `${place}.files`);
    globCount += files.length;
    if (globCount > MOST_GLOBS) throw new Failure(`${where} have more than ${MOST_GLOBS} globs`);
    return { files, ...settingsIn(override, `${place}.`) };
  });
}

function settingsIn(raw: Record<string, unknown>, prefix: string): CheckedSettings {
  const { encoding, from, rules } = raw;
  const settings = encoding === undefined ? {} : encodingSettings(encoding, `${prefix}encoding`);
  for (const key of KEYS_WITH_CHOICES.filter((one) => raw[one] !== undefined)) {
    Object.assign(settings, { [key]: choiceOf(raw[key], CHOICES[key], prefix + key) });
  }
  if (from !== undefined) settings.from = fromOf(from, `${prefix}from`);
  if (rules !== undefined) settings.rules = levelsOf(rules ?? {}, `${prefix}rules`);
  return settings;
}

function encodingSettings(value: unknown, where: string): CheckedSettings {
  const names = namesOf(value, where);
  const encoding = [...new Set(names.map((name) => encodingOf(name, where)))] as NonEmpty<string>;
  const namesOfUtf8 = names.filter((name) => encodingNamed(name) === 'utf-8');
  const implied = new Set(namesOfUtf8.map((name) => BOM_IN_NAME.get(keyOf(name))));
  if (implied.size > 1) return { encoding, bom: 'allow' };
  const [bom] = implied;
  return bom ? { encoding, bom } : { encoding };
}

function fromOf(value: unknown, where: string): From {
  const names = namesOf(value, where);
  const word = names.length === 1 ? names[0].toLowerCase() : undefined;
  if (word === 'auto' || word === 'none') return word;
  const encodings = names.map((name) => encodingOf(name, where, ['auto', 'none']));
  const unicode = encodings.find(isUnicode);
  if (!unicode) return encodings;
  const advice = 'Name a legacy code page, such as windows-1252';
  throw new Failure(`${where}: ${unicode} is recognised by itself. ${advice}`);
}

function levelsOf(value: unknown, where: string): Record<string, Severity> {
  const levels: Record<string, Severity> = {};
  for (const [id, level] of Object.entries(recordOf(value, where, RULE_IDS))) {
    levels[id] = choiceOf(level, CHOICES.severity, `${where}.${id}`);
  }
  return levels;
}

function encodingOf(name: string, where: string, otherWords: string[] = []): string {
  const encoding = encodingNamed(name);
  if (encoding) return encoding;
  const refusal = REFUSED_NAMES.get(keyOf(name));
  if (refusal) throw new Failure(`${where}: "${name}" ${refusal}`);
  throw new Failure(
    `${where}: ${describeUnknown('encoding', name, [...otherWords, ...ENCODINGS])}`,
  );
}

// Checks what `convert` and `convertBytes` are asked for.

interface Asked {
  to?: string | number | undefined;
  from?: unknown;
  bom?: string | undefined;
  newline?: string | undefined;
}

/** `prefix` goes before a key in a message. */
export function targetOfOptions(
  { to = 'utf-8', from, bom, newline }: Asked,
  prefix: string,
): { target: WantedForm; flags: CheckedSettings } {
  const named = encodingSettings(String(to), `${prefix}to`);
  const [encoding = 'utf-8'] = named.encoding ?? [];
  // Unicode is known by itself, and people name it all the same.
  const names =
    from === undefined ? [] : namesOf(from, `${prefix}from`).flatMap((list) => list.split(','));
  const legacy = names.filter((name) => !isUnicode(encodingNamed(name) ?? ''));
  // To name only Unicode is to say that no file is in another code page than the target.
  const otherwise = isUnicode(encoding) ? 'none' : encoding;
  const ofLegacy = legacy.length > 0 ? legacy : otherwise;
  const flags = settingsOf(
    { from: names.length > 0 ? ofLegacy : undefined, bom: bom ?? named.bom },
    prefix,
  );
  if (flags.bom === 'require' && !isUnicode(encoding)) {
    throw new Failure(`${prefix}bom: ${titleOf(encoding)} cannot have a BOM`);
  }

  const ending =
    newline === undefined ? undefined : choiceOf(newline, ['lf', 'crlf'], `${prefix}newline`);
  return {
    target: {
      to: encoding,
      from: names.flatMap((name) => encodingNamed(name) ?? []),
      namesBom: flags.bom !== undefined,
      newline: ending,
    },
    flags,
  };
}
