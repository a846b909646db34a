import { titleOf } from '../text/encodings';
import type { Origin } from '../text/origin/identify';
import type { Conversion, Finding } from './rule';

/** The finding for bytes that are not UTF-8, in a whole file or in a part of one. */
export function originFinding(
  { at, mixed, verdict }: Origin,
  conversion: Conversion | undefined,
  expected: string,
): Finding {
  const subject = mixed ? 'UTF-8 with other bytes in it' : `not ${expected}`;
  switch (verdict.kind) {
    case 'known': {
      const source = `${titleOf(verdict.encoding)} (by ${verdict.by === 'detection' ? '' : verdict.by === 'from setting' ? 'the ' : 'its '}${verdict.by})`;
      const message = mixed ? `UTF-8 with a part in ${source}` : `${source}, expected ${expected}`;
      const hint = conversion?.obstacle
        ? `Not converted: ${conversion.obstacle.reason}.`
        : undefined;
      return {
        at,
        message,
        hint,
        choices: [{ encoding: verdict.encoding, line: verdict.line, believable: true }],
        edit: conversion?.edit,
      };
    }
    case 'open': {
      const doubt = verdict.disbelieved.length
        ? `it does not read as ${verdict.disbelieved.map(titleOf).join(' or ')}`
        : `${mixed ? 'their' : 'its'} encoding is not certain`;
      return {
        at,
        message: `${subject}, and ${doubt}`,
        choices: verdict.choices,
        isOpen: true,
        hint: verdict.choices.length ? undefined : 'Mend the bytes in an editor.',
      };
    }
    case 'cut-off':
      return {
        at,
        message: 'UTF-8 that is cut off inside a character',
        hint: 'Something cut the file by bytes. Restore the rest, or delete the broken character.',
      };
    case 'tangled':
      return {
        at,
        message: `${subject}, and their bounds are not certain`,
        hint: 'Retype these characters in an editor.',
      };
    case 'no-text':
      return {
        at,
        message: `${subject}, and plausible text in no encoding`,
        hint: 'If it is text, name its encoding with --from NAME --unsafe-fixes. If not, mark it "binary" in .gitattributes.',
      };
  }
}
