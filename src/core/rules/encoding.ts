import type { Proof } from '../detect/evidence';
import type { Origin } from '../detect/identify';
import { extensionOf } from '../filetypes/extensions';
import { acceptedBy } from '../policy/accepted';
import type { Conversion } from '../policy/conversion';
import { conversionOf } from '../policy/encoding';
import type { Input } from '../policy/facts';
import type { Paste } from '../policy/pastes';
import { occurrences } from '../text/blocks';
import { LF, NUL } from '../text/bytes';
import { isUnicode, isWide, titleOf } from '../text/encodings';
import { firstBeyondAscii } from '../text/places';
import type { Malformation, Profile } from '../text/profile';
import type { Trait } from '../text/traits';
import { SAVED_THAT_WAY, type Fault, type Rule } from './rule';

const MALFORMED: Record<Malformation['cause'], { what: string; hint: string }> = {
  'cut-off': {
    what: 'is cut off inside a character',
    hint: 'Something cut the file by bytes. Restore it from a whole copy.',
  },
  'bad-unit': {
    what: 'holds a code that is no character',
    hint: 'Half of a surrogate pair is missing. Retype the character in an editor.',
  },
  'byte-level-crlf': {
    what: 'had its line endings converted as bytes',
    hint:
      'Git or an FTP client took it for 8-bit text. Restore it from a whole copy, and check its ' +
      '"text" attribute.',
  },
};

const PROOFS: Record<Proof, string> = {
  previous: 'its previous version',
  declaration: 'its declaration',
  pin: 'a pin',
  from: 'the from setting',
  detection: 'detection',
  neighbours: 'its neighbours',
};

const FROM_POWERSHELL = "Windows PowerShell's > and Out-File write UTF-16.";

const WITH_NULS = {
  message: 'text that now holds NULs, so Git takes it for binary',
  hint:
    'A program padded the file, or appended UTF-16 to it. Check that none of the text is ' +
    'missing, and delete the NULs in an editor.',
};

export const encoding: Rule = {
  id: 'encoding',
  severity: 'error',
  wakesFor(settings) {
    const { encodings } = settings.encoding.value;
    const forSiblings: Trait[] =
      settings.siblings.value === 'ignore' ? [] : ['new-file-beyond-ascii'];
    if (encodings.includes('utf-8')) return forSiblings;
    return encodings.every(isWide) ? undefined : ['beyond-ascii', ...forSiblings];
  },
  judges: 'encoding',
  judgesUnreadable: true,
  judgesBinary: true,
  judgesWholeFile: true,
  explanation: {
    finds:
      'A file that is not in an accepted encoding, is malformed or cut off, or was text and ' +
      'is now binary only by its NULs.',
    example:
      '`pip freeze > requirements.txt` in Windows PowerShell makes a UTF-16 file, which Git ' +
      'takes for binary.',
    cause: 'Windows PowerShell writes UTF-16 with `>`, and old editors write the ANSI code page.',
    fix:
      'It converts the file, if it knows what the file is in and the new encoding holds every ' +
      'character. Otherwise it shows a line in each likely encoding, and you pick one with ' +
      '`--from`. A file that a program may need as it is, is left for `convert`. ' +
      'Under `encoding: ascii`, `--unsafe-fixes` replaces typographic dashes, ' +
      'quotes, ellipses, arrows and spaces.',
    cure:
      "Make the program that wrote the file write UTF-8. If a repository's old files share a " +
      'code page, name it in the `from` setting.',
    recipes: 'writing',
  },
  check({ input, profile, encoding: ruling }) {
    if (ruling.verdict === 'passes' || ruling.topic !== 'encoding') return [];
    if (ruling.verdict === 'wants-in-places') return ruling.places.map(faultOfNewCharacter);
    if (profile.isBinary) return [{ at: startOfLineWithNul(profile), ...WITH_NULS }];
    if (profile.malformed) return [malformedFault(profile.malformed)];

    const { old, origin } = ruling;
    const conversion = conversionOf(ruling);
    if (ruling.by === 'siblings' && conversion) return [unlikeSiblingsFault(input, conversion)];
    const expected = old
      ? describePrevious(old)
      : acceptedBy(input).encodings.map(titleOf).join(' or ');
    const fault = origin
      ? originFault(origin, conversion, expected)
      : conversion && unicodeFault(profile, conversion, expected);
    if (!fault) return [];
    if (!old) return [{ ...fault, ruling }];
    const hint = fault.edit || !fault.hint ? SAVED_THAT_WAY : `${fault.hint} ${SAVED_THAT_WAY}`;
    const onPurpose = conversion && flagsFor(conversion, profile);
    return [{ ...fault, hint, onPurpose }];
  },
};

function unlikeSiblingsFault({ path }: Input, { from, to, edit }: Conversion): Fault {
  const extension = extensionOf(path);
  const files = extension ? `.${extension} files` : 'files with no extension';
  const message = `${titleOf(from)}, though all the ${files} near it have ${titleOf(to)}`;
  return { at: 0, message, isWarning: true, edit };
}

function startOfLineWithNul({ text }: Profile): number {
  const [first] = occurrences(text, NUL);
  return first ? first.block.offset + first.block.bytes.lastIndexOf(LF, first.index) + 1 : 0;
}

function faultOfNewCharacter({ start, obstacle }: Paste): Fault {
  const hint = `${obstacle}. Write it in plain ASCII, or as an escape.`;
  return { at: start, message: 'a new character beyond ASCII', hint };
}

function flagsFor({ from }: Conversion, { bom }: Profile): string {
  return from === 'utf-8' && bom ? '--encoding utf-8 --bom require' : `--encoding ${from}`;
}

function describePrevious({ encoding: name }: Profile): string {
  return `${name ? titleOf(name) : 'a legacy encoding'} as in the previous version`;
}

function malformedFault({ at, encoding: name, cause }: Malformation): Fault {
  const { what, hint } = MALFORMED[cause];
  return { at, message: `${titleOf(name)} that ${what}`, hint };
}

export function notConverted(reason: string): string {
  return `It was not converted, because ${reason}.`;
}

function hintOfObstacle({ obstacle, edit }: Conversion): string | undefined {
  if (edit?.unsafeBecause) return 'Only --unsafe-fixes makes plain ASCII of its dashes and quotes.';
  return obstacle && notConverted(obstacle.reason);
}

/** The fault of a file that is sound Unicode, but not in an accepted encoding. */
function unicodeFault(profile: Profile, conversion: Conversion, expected: string): Fault {
  const { to, obstacle, edit } = conversion;
  const message = `${titleOf(profile.encoding ?? 'utf-8')}, expected ${expected}`;
  if (obstacle) return { at: obstacle.at ?? 0, message, hint: hintOfObstacle(conversion), edit };
  const at = isWide(profile.encoding) || isWide(to) ? 0 : (firstBeyondAscii(profile) ?? 0);
  return { at, message, hint: profile.encoding === 'utf-16le' ? FROM_POWERSHELL : undefined, edit };
}

/** The fault of bytes that are not UTF-8, in a whole file or in a part of one. */
export function originFault(
  origin: Origin,
  conversion: Conversion | undefined,
  expected: string,
): Fault {
  const { at, mixed } = origin;
  const found = mixed ? 'UTF-8 with other bytes in it' : `not ${expected}`;
  switch (origin.status) {
    case 'known': {
      const savedIn = `${titleOf(origin.encoding)} (by ${PROOFS[origin.by]})`;
      const what = mixed ? `UTF-8 with a part in ${savedIn}` : `${savedIn}, expected ${expected}`;
      const staysLegacy = mixed && conversion && !isUnicode(conversion.to);
      return {
        at,
        message: staysLegacy ? `${savedIn} with a part in UTF-8` : what,
        hint: conversion && hintOfObstacle(conversion),
        choices: [{ encoding: origin.encoding, line: origin.line, believable: true }],
        edit: conversion?.edit,
      };
    }
    case 'open':
      return {
        at,
        message: `${found}, and ${describeUncertainty(origin.disbelieved, mixed)}`,
        hint: origin.choices.length === 0 ? 'Retype these characters in an editor.' : undefined,
        choices: origin.choices,
        isOpen: true,
      };
    case 'cut-off':
      return {
        at,
        message: 'UTF-8 that is cut off inside a character',
        hint: 'Something cut the file by bytes. Restore the rest, or delete the broken character.',
      };
    case 'tangled':
      return {
        at,
        message: `${found}, and it is not certain where they start and end`,
        hint: 'Retype these characters in an editor.',
      };
    case 'no-text':
      return {
        at,
        message: `${found}, and no encoding reads it well`,
        hint: 'If it is not text, mark it "binary" in .gitattributes.',
        choices: origin.choices,
        isOpen: true,
      };
  }
}

function describeUncertainty(disbelieved: string[], mixed: boolean): string {
  if (disbelieved.length > 0) return `it does not read as ${disbelieved.map(titleOf).join(' or ')}`;
  return `${mixed ? 'their' : 'its'} encoding is not certain`;
}
