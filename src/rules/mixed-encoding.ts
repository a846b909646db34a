import { titleOf } from '../text/encodings';
import { originFinding } from './origin-finding';
import type { Rule } from './rule';

export const mixedEncoding: Rule = {
  id: 'mixed-encoding',
  severity: 'error',
  check({ profile, origin, conversion }) {
    if (origin?.mixed) return [originFinding(origin, conversion, 'UTF-8')];
    if (!profile.seam) return [];
    const name = (encoding: string) => (encoding === 'utf-8' ? '8-bit text' : titleOf(encoding));
    const cause =
      profile.encoding === 'utf-8'
        ? "Windows PowerShell's >> appends UTF-16 to any file."
        : 'Another shell appended to a file that Windows PowerShell wrote.';
    const refusal = conversion
      ? conversion.obstacle?.reason
      : 'the bounds or the encoding of a part are not certain';
    return [
      {
        at: profile.seam.at,
        message: `${name(profile.seam.encoding)} appended to ${name(profile.encoding!)}`,
        hint: refusal ? `${cause} Not converted: ${refusal}.` : cause,
        edit: conversion?.edit,
      },
    ];
  },
};
