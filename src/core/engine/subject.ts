// Asks the questions about a file's form, so that the rules have only to report the answers.
import { changesOf } from '../policy/changes';
import { declarationsIn } from '../policy/encoding';
import type { Input } from '../policy/facts';
import { wanted } from '../policy/wanted';
import type { Subject } from '../rules/rule';
import { ruleThatJudges } from '../rules/rules';
import { countEndings } from '../text/endings';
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
