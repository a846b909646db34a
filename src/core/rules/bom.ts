import { C_EXTENSIONS, extensionOf } from '../filetypes/extensions';
import { forbidsBom, redeclare } from '../naming/declarations';
import { bomInForce } from '../policy/bom';
import { replacing } from '../policy/conversion';
import type { BomSetting } from '../policy/facts';
import { NOTHING } from '../text/bytes';
import { isWide } from '../text/encodings';
import { inlineBoms } from '../text/invisibles';
import type { WakesFor } from '../text/traits';
import { SAVED_THAT_WAY, type Fault, type Rule, type Subject } from './rule';

const OF_VISUAL_STUDIO = [
  ...['cs', 'vb', 'fs', 'cshtml', 'vbhtml', 'razor', 'config', 'settings', 'nuspec', 'manifest'],
  ...['vsixmanifest', 'ruleset', 'pubxml', 'edmx', 'tt', 'xsd'],
  ...C_EXTENSIONS,
];
const BY_VISUAL_STUDIO = 'Visual Studio saves new files of this type with a BOM.';
const BY_ANY_TOOL =
  "Visual Studio, older Notepads and Windows PowerShell's -Encoding UTF8 all write a BOM.";
const REPEATED = {
  message: 'a repeated BOM',
  hint: 'A tool added a BOM to text that had one already.',
};
const LATER = {
  message: 'a BOM at the start of a later line',
  hint: 'This happens when files that each have a BOM are joined.',
};

const WAKES_FOR: Record<BomSetting, WakesFor> = {
  forbid: ['inner-bom'],
  allow: ['inner-bom'],
  'non-ascii': ['beyond-ascii'],
  require: undefined,
};

export const bom: Rule = {
  id: 'bom',
  severity: 'error',
  wakesFor: (settings) => WAKES_FOR[settings.bom.value],
  judges: 'bom',
  judgesWholeFile: true,
  explanation: {
    finds:
      'A byte order mark (BOM) that is forbidden, missing or repeated, or that starts a later ' +
      'line.',
    example: 'With the bytes EF BB BF before `#!/bin/sh`, the kernel does not see a script.',
    cause:
      "Visual Studio, Windows PowerShell's `-Encoding UTF8` and .NET's `Encoding.UTF8` write a " +
      'BOM. Joining such files leaves one in the middle.',
    fix: 'It removes or adds the BOM.',
    cure:
      'Write UTF-8 with no BOM. Where a program needs one, set `bom` in an override for its ' +
      'files.',
    recipes: 'writing',
  },
  *check(subject) {
    const { input, profile } = subject;
    // Git adds and removes the BOM as it converts such a file.
    if (input.storage.recoding) return;
    yield* leadingFaults(subject);
    if (profile.ascii || !profile.decoded) return;
    for (const { start, end, startsLine } of inlineBoms(profile.text)) {
      if (!startsLine) continue;
      const words = start === 0 ? REPEATED : LATER;
      yield { at: start, isInLine: true, ...words, edit: replacing(start, end, NOTHING) };
    }
  },
};

function leadingFaults(subject: Subject): Fault[] {
  const { profile, bom: ruling } = subject;
  if (ruling.verdict === 'passes') return [];
  const fault = profile.bom ? forbiddenBom(subject) : missingBom(subject);

  if (ruling.by !== 'history') return [{ at: 0, ruling, ...fault }];
  const message = profile.bom
    ? 'a BOM, which its previous version does not have'
    : 'no BOM, though its previous version has one';
  const hint = fault.edit ? SAVED_THAT_WAY : fault.hint;
  const onPurpose = profile.bom ? '--bom require' : '--bom forbid';
  return [{ at: 0, ...fault, message, hint, onPurpose }];
}

function forbiddenBom({ input }: Subject): Pick<Fault, 'message' | 'edit' | 'hint'> {
  const hint = OF_VISUAL_STUDIO.includes(extensionOf(input.path)) ? BY_VISUAL_STUDIO : BY_ANY_TOOL;
  return { message: 'a BOM, which is forbidden', hint, edit: { bom: false } };
}

function missingBom(subject: Subject): Pick<Fault, 'message' | 'edit' | 'hint'> {
  const { input, profile } = subject;
  const isForText = !isWide(profile.encoding) && bomInForce(input).value === 'non-ascii';
  const message = `no BOM, which is required${isForText ? ' once the text is not ASCII' : ''}`;
  return { message, ...addingBom(subject) };
}

function addingBom({ declarations }: Subject): Pick<Fault, 'edit' | 'hint'> {
  const comment = declarations.find(forbidsBom);
  if (!comment) return { edit: { bom: true } };
  // Python knows "utf8" as a name of UTF-8, but not after a BOM.
  const respelled = comment.encoding === 'utf-8' && redeclare(comment, 'utf-8');
  if (respelled) return { edit: { bom: true, splices: () => [respelled] } };
  const reason = `the coding comment says "${comment.name}", which a BOM would contradict`;
  return { hint: `It was not added, because ${reason}. Change that to utf-8 first.` };
}
