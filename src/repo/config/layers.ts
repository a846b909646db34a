// Stacks all that the user wrote for a path into its settings.
import type { Accepted, FileSettings, FormPart, Setting, Topic } from '../../core/policy/facts';
import type { NonEmpty } from '../../core/list';
import type { NamedForm } from '../../core/naming/editor-settings';
import { levelOf, type Rule } from '../../core/rules/rule';
import { RULES } from '../../core/rules/rules';
import type { CheckedSettings } from './settings';

/** Some settings, and where they were written. */
export interface Layer {
  setBy: string;
  settings: CheckedSettings & { acceptsAny?: true };
  /** Set where it was written for some files only. */
  writtenFor?: 'extensions' | 'paths' | undefined;
  isOfEditorconfig?: boolean;
  /** A line of .editorconfig that sets nothing, because its value is not known. */
  ignoredLine?: string | undefined;
}

/** Each list has its weakest layer first. A file's type ranks between the two. */
export interface Layers {
  general: Layer[];
  specific: Layer[];
}

/** The setting that a file is held to, for each topic that has one. */
const SETTING_OF_TOPIC: Partial<Record<Topic, FormPart>> = {
  encoding: 'encoding',
  mixture: 'encoding',
  bom: 'bom',
  newline: 'newline',
};

const BY_DEFAULT = { setBy: 'default', rank: 'default', isOfEditorconfig: false } as const;

export function stackLayers({ general, specific }: Layers): FileSettings {
  const all = [...general, ...specific];
  function settingOf<Value>(valueIn: (layer: Layer) => Value | undefined, byDefault: Value) {
    let setting: Setting<Value> = { value: byDefault, ...BY_DEFAULT };
    for (const layer of all) {
      const value = valueIn(layer);
      const rank = general.includes(layer) ? 'general' : 'specific';
      const { setBy, isOfEditorconfig = false } = layer;
      if (value !== undefined) setting = { value, setBy, rank, isOfEditorconfig };
    }
    return setting;
  }
  const listed = settingOf<NonEmpty<string>>(({ settings }) => settings.encoding, ['utf-8']).value;
  function acceptedIn({ settings }: Layer): Accepted | undefined {
    if (settings.acceptsAny) return { encodings: listed, also: 'any' };
    return settings.encoding && { encodings: settings.encoding };
  }
  const levels = all.flatMap(({ settings }) => Object.entries(settings.rules ?? {}));
  const rules = Object.fromEntries(levels);
  const rulesThatAreOff = RULES.filter((rule) => levelOf(rule, { rules }) === 'off');

  return {
    encoding: settingOf(acceptedIn, { encodings: listed }),
    bom: settingOf(({ settings }) => settings.bom, 'forbid'),
    newline: settingOf(({ settings }) => settings.newline, 'consistent'),
    from: settingOf(({ settings }) => settings.from, 'auto'),
    existing: settingOf(({ settings }) => settings.existing, 'auto'),
    siblings: settingOf(({ settings }) => settings.siblings, 'auto'),
    editorconfig: formNamedIn(all.filter(({ isOfEditorconfig }) => isOfEditorconfig)),
    rules,
    unjudged: rulesThatAreOff.flatMap(({ judges }) => judges ?? []),
    hasOwnEncoding: all.some(({ writtenFor, settings }) => writtenFor && settings.encoding),
    // `[*.txt]` in .editorconfig was not written with any one file in mind.
    ownRules: all.filter(({ writtenFor }) => writtenFor === 'paths').flatMap(rulesNamedIn),
    ignoredLines: all.flatMap(noteOnIgnoredLine),
  };
}

function formNamedIn(layers: Layer[]): NamedForm {
  const all: CheckedSettings = Object.assign({}, ...layers.map(({ settings }) => settings));
  const { encoding, bom, newline } = all;
  const namesBom = bom === 'require' || bom === 'forbid';
  return { encoding: encoding?.[0], bom: namesBom ? bom === 'require' : undefined, newline };
}

function rulesNamedIn({ settings }: Layer): string[] {
  const isHeldToSetting = ({ judges }: Rule) => {
    const key = judges && SETTING_OF_TOPIC[judges];
    return key !== undefined && key in settings;
  };
  const held = RULES.filter(isHeldToSetting).map(({ id }) => id);
  return [...held, ...Object.keys(settings.rules ?? {})];
}

function noteOnIgnoredLine({ setBy, ignoredLine }: Layer): string[] {
  if (!ignoredLine) return [];
  const cause = /[#;]/.test(ignoredLine)
    ? 'a comment needs a line of its own there'
    : 'EditorConfig has no such value';
  return [`"${ignoredLine}" in ${setBy} is ignored, because ${cause}.`];
}
