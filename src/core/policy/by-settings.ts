import { bomBySettings } from './bom';
import { encodingBySettings } from './encoding';
import type { FormPart, Input } from './facts';
import { newlineBySettings } from './newline';
import { unjudged } from './ruling';

// Whether the settings accept a file's form, whatever form it had before.

const RULINGS = { encoding: encodingBySettings, bom: bomBySettings, newline: newlineBySettings };

export function settingsAccept(input: Input, part: FormPart): boolean {
  return unjudged(input, part) !== undefined || RULINGS[part](input).verdict === 'passes';
}
