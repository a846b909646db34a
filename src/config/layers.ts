import type { Policy } from '../rules/policy';
import { fileTypeOf, traitsOf, type Interpreter } from './file-types';
import type { Settings } from './settings';

/** Some settings, and where they were written. */
export interface Layer {
  origin: string;
  settings: Settings;
}

export const EXPLAINED = ['encoding', 'bom', 'newline', 'from'] as const;

export interface Resolved {
  policy: Policy;
  origins: Record<(typeof EXPLAINED)[number], string>;
}

/** What decides a file's type. */
export interface Kind {
  extension: string;
  interpreter: Interpreter | undefined;
  /** It has the attribute `-text`. */
  verbatim: boolean;
}

const DEFAULTS: Policy = {
  encoding: ['utf-8'],
  bom: 'forbid',
  wideBom: 'require',
  newline: 'consistent',
  from: 'auto',
  rules: {},
};

/** Stacks layers, weakest first, with the file's type between the weak and the strong. */
export function resolve(
  weak: Layer[],
  { extension, interpreter, verbatim }: Kind,
  strong: Layer[],
): Resolved {
  const policy: Policy = { ...DEFAULTS, ...traitsOf(extension, interpreter) };
  const origins = { encoding: 'default', bom: 'default', newline: 'default', from: 'default' };
  const apply = (changes: Partial<Policy>, origin: string) => {
    Object.assign(policy, changes, { rules: { ...policy.rules, ...changes.rules } });
    for (const key of EXPLAINED)
      if (changes[key] || (key === 'encoding' && changes.alsoAccepts)) origins[key] = origin;
  };
  const applyLayer = ({ settings, origin }: Layer) => {
    apply(settings, origin);
    if (settings.encoding) policy.alsoAccepts = undefined;
    if (settings.bom) policy.wideBom = settings.bom === 'allow' ? 'allow' : 'require';
  };
  weak.forEach(applyLayer);
  const type = fileTypeOf(extension, interpreter);
  if (type) apply(type.exception(policy), `file type: ${type.name}`);
  if (verbatim) apply({ newline: 'any' }, 'the attribute -text');
  strong.forEach(applyLayer);
  return { policy, origins };
}
