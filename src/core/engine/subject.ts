// Asks the questions about a file's form, so that the rules have only to report the answers.
import type { Detection } from '../../public-types';
import { candidatesOf, type Origin } from '../detect/identify';
import { readerOf } from '../filetypes/reader';
import { changesOf } from '../policy/changes';
import { declarationsIn } from '../policy/encoding';
import type { Input } from '../policy/facts';
import { identifyUnderPins } from '../policy/legacy';
import { wanted } from '../policy/wanted';
import type { Subject } from '../rules/rule';
import { ruleThatJudges } from '../rules/rules';
import { countEndings, endingStyleOf } from '../text/endings';
import type { Profile } from '../text/profile';
import { mayWrite, restraintOnConversion } from './restraint';

export function subjectOf(input: Input): Subject {
  const changes = changesOf(input);
  const rulings = wanted(input, changes);
  const { encoding } = rulings;
  const isWanted = encoding.verdict === 'wants' && encoding.conversion.edit !== undefined;
  const restraint = isWanted
    ? restraintOnConversion(input, ruleThatJudges(encoding.topic), encoding.conversion)
    : undefined;
  const conversion = isWanted && mayWrite(restraint, input) ? encoding.conversion : undefined;
  const legacy = encoding.verdict === 'passes' ? encoding.legacy : undefined;
  // A legacy file that is not converted stays bytes, and so do the edits of the other rules.
  const asItStands = legacy ? { ...input.profile, encoding: legacy } : input.profile;
  const profile = conversion?.decoded ?? asItStands;
  return {
    ...rulings,
    input,
    changes,
    profile,
    declarations: conversion?.declarations ?? declarationsIn(input),
    endings: countEndings(profile, input.reader.dataEndings),
    isConverted: conversion !== undefined,
    restraintOnConversion: restraint,
  };
}

/** Adds the reader to the other facts. It depends on the bytes, so a fix asks again. */
export function withReader(facts: Omit<Input, 'reader'>): Input {
  const { path, profile, settings, storage, history, project, unsafe } = facts;
  const reader = readerOf(path, profile, project);
  return { path, profile, settings, reader, storage, history, project, unsafe };
}

// Says what a file is, for `inspect`, `detect` and the reports.

export function detectionOf(subject: Subject): Detection {
  const { input, profile, encoding: ruling } = subject;
  const style = endingStyleOf(subject.endings);
  const form = { bom: profile.bom, newline: style === 'crcrlf' ? 'mixed' : style } as const;
  if (profile.isBinary) return { encoding: 'unknown', bom: false, newline: 'none', candidates: [] };

  // A check does not ask what a legacy file is in, where any code page passes.
  const origin = ruling.origin ?? (profile.encoding ? undefined : identifyUnderPins(input).origin);
  const encoding = encodingName(profile, origin);
  const candidates = origin ? candidatesOf(origin) : [profile.encoding ?? encoding];
  return { encoding, ...form, candidates };
}

/** Our name for it, or `mixed` or `unknown`. */
export function encodingName(profile: Profile, origin: Origin | undefined): string {
  if (profile.seam || origin?.mixed) return 'mixed';
  if (origin?.status === 'known') return origin.encoding;
  return profile.encoding ?? 'unknown';
}
