import { replacing } from '../policy/conversion';
import { conversionOf } from '../policy/encoding';
import type { Paste } from '../policy/pastes';
import { titleOf } from '../text/encodings';
import { notConverted, originFault } from './encoding';
import type { Fault, Rule } from './rule';

const WIDE_APPENDED = "Windows PowerShell's >> appends UTF-16 to any file.";
/** By the encoding of the appended part. */
const CAUSES: Partial<Record<string, string>> = {
  'utf-8': 'Another shell appended to a file that Windows PowerShell wrote.',
  'utf-16be': 'A program appended to the file, and did not look at what it is in.',
};
const PASTED = 'A tool that writes only UTF-8 has added to the file.';
const UNCERTAIN = 'the bounds or the encoding of a part are not certain';

export const mixedEncoding: Rule = {
  id: 'mixed-encoding',
  severity: 'error',
  wakesFor: [],
  judges: 'mixture',
  judgesUnreadable: true,
  judgesWholeFile: true,
  explanation: {
    finds: 'UTF-8 with legacy bytes in it, UTF-16 appended to 8-bit text, or the reverse.',
    example:
      '`echo .env >> .gitignore` in Windows PowerShell appends UTF-16, and Git does not ignore ' +
      '`.env`.',
    cause:
      '`>>` and `Out-File -Append` do not look at what the file is in. An editor that is set to ' +
      'a code page saves a pasted character as a legacy byte.',
    fix: 'It converts only the foreign part, if it knows where that part lies and what it is in.',
    cure: 'Append in the encoding that the file is in.',
    recipes: 'writing',
  },
  check({ profile: { seam, encoding = 'utf-8' }, encoding: ruling }) {
    if (ruling.verdict === 'passes' || ruling.topic !== 'mixture') return [];
    if (ruling.verdict === 'wants-in-places') return ruling.places.map(faultOfPaste);
    const conversion = conversionOf(ruling);
    if (ruling.origin?.mixed) return [originFault(ruling.origin, conversion, 'UTF-8')];
    if (!seam) return [];
    const message = `${nameOfPart(seam.encoding)} appended to ${nameOfPart(encoding)}`;
    const cause = CAUSES[seam.encoding] ?? WIDE_APPENDED;
    const refusal = conversion ? conversion.obstacle?.reason : UNCERTAIN;
    const hint = refusal ? `${cause} ${notConverted(refusal)}` : cause;
    return [{ at: seam.at, message, hint, edit: conversion?.edit }];
  },
};

function faultOfPaste({ start, end, bytes, obstacle }: Paste): Fault {
  const hint = obstacle ? `${PASTED} ${notConverted(obstacle)}` : PASTED;
  const message = 'UTF-8 in a file that is in a legacy encoding';
  return { at: start, message, hint, edit: bytes && replacing(start, end, bytes) };
}

function nameOfPart(encoding: string): string {
  return encoding === 'utf-8' ? '8-bit text' : titleOf(encoding);
}
