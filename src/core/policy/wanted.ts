// Which form a file should have, and why.
import { bomBySettings, rulingOnBom, type BomRuling } from './bom';
import { encodingBySettings, rulingOnEncoding, type EncodingRuling } from './encoding';
import type { Changes, FormPart, Input } from './facts';
import { newlineBySettings, rulingOnNewline, type NewlineRuling } from './newline';
import { unjudged } from './ruling';

export interface Rulings {
  encoding: EncodingRuling;
  bom: BomRuling;
  newline: NewlineRuling;
}

export function wanted(input: Input, changes: Changes): Rulings {
  const encoding = rulingOnEncoding(input, changes);
  return {
    encoding,
    bom: rulingOnBom(input, changes.bom, encoding.isAccepted),
    newline: rulingOnNewline(input, changes.newline),
  };
}

const BY_SETTINGS = {
  encoding: encodingBySettings,
  bom: bomBySettings,
  newline: newlineBySettings,
};

/** Whether the settings accept one part of a file's form, whatever it had before. */
export function settingsAccept(input: Input, part: FormPart): boolean {
  return unjudged(input, part) !== undefined || BY_SETTINGS[part](input).verdict === 'passes';
}
