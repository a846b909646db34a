import { isWide, titleOf } from '../text/encodings';
import type { Profile } from '../text/profile';
import { originFinding } from './origin-finding';
import type { Rule } from './rule';

const MALFORMED = {
  'cut-off': [
    'is cut off inside a character',
    'Something cut the file by bytes. Restore it from a whole copy.',
  ],
  'bad-unit': [
    'holds a code that is no character',
    'Half of a surrogate pair is missing. Retype the character in an editor.',
  ],
  'byte-level-crlf': [
    'had its line endings converted as bytes',
    'Git or an FTP client took it for 8-bit text. Restore it, and check its "text" attribute.',
  ],
} as const;

export const encoding: Rule = {
  id: 'encoding',
  severity: 'error',
  check({ profile, policy, origin, conversion }) {
    if (!profile.malformed && !origin && !conversion) return [];
    const expected = policy.encoding.map(titleOf).join(' or ');
    if (origin) return origin.mixed ? [] : [originFinding(origin, conversion, expected)];
    if (profile.malformed) {
      const [what, hint] = MALFORMED[profile.malformed.kind];
      return [
        {
          at: profile.malformed.at,
          message: `${titleOf(profile.malformed.encoding)} that ${what}`,
          hint,
        },
      ];
    }
    if (profile.seam || !conversion) return [];
    const message = `${titleOf(profile.encoding!)}, expected ${expected}`;
    if (conversion.obstacle)
      return [
        {
          at: conversion.obstacle.at ?? 0,
          message,
          hint: `Not converted: ${conversion.obstacle.reason}.`,
        },
      ];
    const hint =
      profile.encoding === 'utf-16le'
        ? "Windows PowerShell's > and Out-File write UTF-16."
        : undefined;
    return [
      {
        at: isWide(profile.encoding!) || isWide(conversion.to) ? 0 : firstBeyondAscii(profile),
        message,
        hint,
        edit: conversion.edit,
      },
    ];
  },
};

function firstBeyondAscii({ text }: Profile): number {
  for (const { offset, bytes } of text()) {
    const index = bytes.findIndex((byte) => byte >= 0x80);
    if (index >= 0) return offset + index;
  }
  return 0;
}
