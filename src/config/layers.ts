import { NEEDS } from '../file-types/needs';
import type { Policy } from '../file-types/policy';
import type { Traits } from '../file-types/traits';
import type { CheckedSettings } from './settings';

/** Some settings, and where they were written. */
export interface Layer {
  setBy: string;
  settings: CheckedSettings;
  /** A line of .editorconfig that sets nothing, because its value is not known. */
  ignoredLine?: string | undefined;
}

/** A file's type overrules the weak layers, and the strong ones overrule its type. */
export interface Layers {
  weak: Layer[];
  strong: Layer[];
}

/** The settings that `inspect` traces to where they were written. */
export const TRACED = ['encoding', 'bom', 'newline', 'from'] as const;

export interface TracedPolicy {
  policy: Policy;
  setBy: Record<(typeof TRACED)[number], string>;
  /** Sentences for `inspect`. */
  notes: string[];
}

const DEFAULTS: Policy = {
  encoding: ['utf-8'],
  bom: 'forbid',
  wideBom: 'require',
  newline: 'consistent',
  from: 'auto',
  rules: {},
};

/** Stacks the layers, each list weakest first. A verbatim file has the attribute `-text`. */
export function stackLayers(layers: Layers, traits: Traits, isVerbatim = false): TracedPolicy {
  const { type, syntax, signable } = traits;
  const policy: Policy = { ...DEFAULTS, syntax, signable };
  const setBy = { encoding: 'default', bom: 'default', newline: 'default', from: 'default' };

  function apply(changes: Partial<Policy>, place: string): void {
    Object.assign(policy, changes, { rules: { ...policy.rules, ...changes.rules } });
    for (const key of TRACED) {
      if (changes[key]) setBy[key] = place;
    }
    if (changes.alsoAccepts) setBy.encoding = place;
  }
  function applyLayer({ settings, setBy: place }: Layer): void {
    apply(settings, place);
    if (settings.encoding) policy.alsoAccepts = undefined;
    if (settings.bom) policy.wideBom = settings.bom === 'allow' ? 'allow' : 'require';
  }

  layers.weak.forEach(applyLayer);
  if (type) apply(NEEDS[type.needs].change(policy), `file type: ${type.name}`);
  if (isVerbatim) apply({ newline: 'any' }, 'the attribute -text');
  layers.strong.forEach(applyLayer);
  return { policy, setBy, notes: [...layers.weak, ...layers.strong].flatMap(noteOnIgnoredLine) };
}

function noteOnIgnoredLine({ setBy, ignoredLine }: Layer): string[] {
  if (!ignoredLine) return [];
  const cause = /[#;]/.test(ignoredLine)
    ? 'a comment needs a line of its own there'
    : 'EditorConfig has no such value';
  return [`"${ignoredLine}" in ${setBy} is ignored, because ${cause}.`];
}
