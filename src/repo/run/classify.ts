// Adds to a file's history why a commit may change its form. The hook asks this of the next
// commit, and CI of each commit of a range.
import { subjectOf } from '../../core/engine/subject';
import { folderOf } from '../../core/folders';
import { settingsAccept } from '../../core/policy/by-settings';
import type { FormPart, History, Input, Intent } from '../../core/policy/facts';
import { isCrlfAskedFor } from '../../core/policy/newline';
import {
  changedParts,
  hasChanged,
  hasSamePart,
  isOnlyConverted,
  partOf,
} from '../../core/policy/only-converted';
import { isRefusal } from '../../core/policy/ruling';
import type { ConversionCommit } from '../history/conversion-commit';
import type { Past } from '../history/commit-log';
import type { Step } from '../history/steps';
import type { Profile } from '../../core/text/profile';
import { gatherInput } from './gather';
import type { Visit } from './visit';

/** The commit that brings a change. */
export interface Occasion {
  conversion(): Promise<ConversionCommit | undefined>;
  /** The file's steps before it, newest first. */
  olderSteps(): Promise<Step[]>;
}

export type VisitWithPast = Visit & { past: Past };

export async function withPurpose(
  visit: VisitWithPast,
  input: Input,
  occasion: Occasion,
): Promise<Input> {
  const parts = changedParts(input);
  if (parts.length === 0) return input;
  const conversion = await occasion.conversion();
  const meant = withHistory(input, {
    intent: conversion && (await intentOf(input, parts, conversion)),
  });

  const subject = subjectOf(meant);
  const standing: FormPart[] = [];
  for (const part of parts.filter((one) => isRefusal(subject[one]))) {
    if (await returnsFromAccident(visit, input, part, occasion)) standing.push(part);
  }
  return withHistory(meant, { standing });
}

export function withHistory(input: Input, more: Partial<History>): Input {
  return { ...input, history: { ...input.history, ...more } };
}

async function intentOf(
  input: Input,
  parts: FormPart[],
  { isOfManyFiles, hasEdit }: ConversionCommit,
): Promise<Intent | undefined> {
  const turnsCrlf = parts.includes('newline') && partOf(input.profile, 'newline') === 'crlf';
  const isBesideEdit = turnsCrlf && !isCrlfAskedFor(input) && (await hasEdit());
  if (isOfManyFiles) return { parts, isOfManyFiles, isBesideEdit };
  // One or two files in a refused form are what an editor saves by accident.
  const isAccident = isBesideEdit || !parts.every((part) => settingsAccept(input, part));
  return isAccident ? undefined : { parts, isOfManyFiles, isBesideEdit };
}

/** Whether the last commit that changed a part took from the file what it now has again. */
async function returnsFromAccident(
  visit: VisitWithPast,
  { profile }: Input,
  part: FormPart,
  occasion: Occasion,
): Promise<boolean> {
  const { versions, conversionIn } = visit.past;
  const steps = await occasion.olderSteps();
  for (const [index, step] of steps.entries()) {
    const before = await versions.read(step.change.previous);
    const after = before && (await versions.read(step.change.oid));
    if (!before || !after) return false;
    if (!hasChanged(before, after, part)) continue;
    if (!hasSamePart(before, profile, part)) return false;
    const isConversion = isOnlyConverted(before, after) && (await conversionIn(step.commit));
    if (isConversion) return false;
    const input = await replay(visit, step, after, async () => steps.slice(index + 1));
    return input !== undefined && isRefusal(subjectOf(input)[part]);
  }
  return false;
}

/** What the hook would have known of a step, under today's settings. `after` is its new version. */
export async function replay(
  visit: VisitWithPast,
  { change, commit }: Step,
  after: Profile,
  olderSteps: Occasion['olderSteps'],
): Promise<Input | undefined> {
  const { source, past } = visit;
  const scope = await source.scopeOf(folderOf(change.path));
  const then = { ...visit, file: change, scope, project: past.projectAt(commit) };
  const input = await gatherInput(then, after, 'blob');
  const conversion = () => past.conversionIn(commit);
  return input && withPurpose(visit, input, { conversion, olderSteps });
}
