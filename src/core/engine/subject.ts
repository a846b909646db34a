// Asks the questions about a file's form, so that the rules have only to report the answers.
import { getsBom, rulingOnBom } from '../policy/bom';
import type { Conversion } from '../policy/conversion';
import { rulingOnEncoding, type EncodingRuling } from '../policy/encoding';
import type { Input } from '../policy/facts';
import { rulingOnNewline } from '../policy/newline';
import { declarationsOf, type Declaration } from '../naming/declarations';
import { ownMentions } from '../naming/mentions';
import { readerOf } from '../filetypes/reader';
import type { Subject } from '../rules/rule';
import { ruleThatJudges } from '../rules/rules';
import { areKindred } from '../text/encodings';
import { countEndings } from '../text/endings';
import { lineNumberAt } from '../text/places';
import type { Profile } from '../text/profile';
import { asksToConvert } from './holds';
import { proofOfReader } from './proof';
import { mayWrite, rulingOnEdit, type Proposal } from './safety';

export function subjectOf(input: Input): Subject {
  const { reader } = input;
  const isRead = !reader.isOnlyRecoded && !input.profile.isBinary;
  const declared = isRead ? declarationsOf(input.profile, reader.syntax) : [];
  const encoding = rulingOnEncoding(input, declared);
  const isConverted = encoding.verdict === 'wants' && willBeMade(input, encoding);
  const legacy = encoding.verdict === 'passes' ? encoding.legacy : undefined;
  // A legacy file that is not converted stays bytes, and so do the edits of the other rules.
  const asItStands = legacy ? { ...input.profile, encoding: legacy } : input.profile;
  const profile = isConverted ? encoding.conversion.decoded : asItStands;
  const declarations = isConverted ? encoding.conversion.declarations : declared;
  const endings = countEndings(profile, reader.dataEndings);
  return {
    input,
    profile,
    declarations,
    endings,
    isConverted,
    encoding,
    bom: rulingOnBom(input, encoding.change, encoding.isAccepted),
    newline: rulingOnNewline(input, endings),
    isTiedTo: (old) => isTiedTo(input, old, declarations),
  };
}

function willBeMade(input: Input, ruling: EncodingRuling & { verdict: 'wants' }): boolean {
  const { conversion, topic } = ruling;
  if (!conversion.edit) return false;
  const { unsafeBecause } = conversion.edit;
  const rule = ruleThatJudges(topic);
  const safety = rulingOnEdit(input, { rule, unsafeBecause, move: moveOf(conversion) });
  return safety.verdict !== 'unsafe' || input.unsafe;
}

/** A file that goes back to its previous encoding goes to one that its reader has had. */
export function moveOf(conversion: Conversion): Proposal['move'] {
  return conversion.isPutBack ? undefined : { ...conversion, bom: conversion.edit?.bom === true };
}

/** Whether it would have been unsafe to move the previous version from its encoding to UTF-8. */
function isTiedTo(input: Input, old: Profile, declarations: Declaration[]): boolean {
  const { encoding: from = 'utf-8' } = old;
  const { path, profile, history, project } = input;
  const { previous = profile } = history;
  const named = ownMentions(path, profile, declarations);
  const mentions = named.filter(({ encoding }) => areKindred(encoding, from));
  const before = { ...input, reader: readerOf(path, previous, project) };
  const bom = getsBom(before, { is: 'open' }, { encoding: 'utf-8', ascii: false });
  const move = { decoded: old, from, to: 'utf-8', bom, mentions };
  return !mayWrite(rulingOnEdit(before, { rule: ruleThatJudges('encoding'), move }), input);
}

/** Where a file is converted only because the user asked: the first line that may be misread. */
export function unprovenLineOf({ input, encoding, isConverted }: Subject): number | undefined {
  const move = isConverted && encoding.verdict === 'wants' && moveOf(encoding.conversion);
  if (!move || move.from === move.to || !(asksToConvert(input) || input.unsafe)) return undefined;
  const proof = proofOfReader(input, move);
  return 'reason' in proof ? undefined : lineNumberAt(move.decoded, proof.unprovenAt);
}
