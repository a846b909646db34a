import { conversionOf } from '../policy/encoding';
import type { Storage } from '../policy/facts';
import { RULES } from '../rules/rules';
import type { Store } from '../text/content';
import { areKindred } from '../text/encodings';
import { NEWLINE_BYTES } from '../text/endings';
import { isBytesToGit, type Profile } from '../text/profile';
import { refuseFix, type DetailedFinding } from './finding';
import { judge, type Outcome } from './judge';
import { rewrite } from './rewrite';
import { withReader } from './subject';

export interface Fix {
  /** The fixed file, unless nothing could be changed. */
  profile?: Profile;
  /** Those that were fixed, then those that are left. */
  findings: DetailedFinding[];
}

/** One edit can uncover another fault, as restored characters may need a BOM. */
const MOST_ROUNDS = 6;

/** Applies edits until none is left. Unless every round checks out, the file stays as it is. */
export function fix(outcome: Outcome, store: Store): Fix {
  if (outcome.edits.length === 0) return { findings: outcome.findings };
  const fixed: DetailedFinding[] = [];
  let current = outcome;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const profile = rewrite(current.subject.profile, current.edits, store);
    const next = profile && judgeAgain(current, profile);
    if (!next || isMistakenForAnother(current, next)) break;
    const fixedRules = new Set(fixed.map(({ rule }) => rule));
    const mended = current.findings.filter(({ fixable, rule }) => fixable && !fixedRules.has(rule));
    fixed.push(...mended.map((finding) => ({ ...finding, fixed: true })));
    if (next.edits.length === 0) return { profile, findings: [...fixed, ...next.findings] };
    current = next;
  }
  const reason = 'the result would not read back as the same characters';
  return { findings: outcome.findings.map((finding) => refuseFix(finding, reason)) };
}

/** A few words that were written in one code page can read as another, to the next run too. */
function isMistakenForAnother({ edits }: Outcome, { input, subject }: Outcome): boolean {
  const written = edits.find(({ encoding }) => encoding)?.encoding;
  const readAs = conversionOf(subject.encoding)?.from;
  if (!written || !readAs || input.profile.decoded) return false;
  return !areKindred(written, readAs);
}

/** New bytes may have another reader: a script's `#!` may now come first. */
function judgeAgain(before: Outcome, profile: Profile): Outcome | undefined {
  const storage = storageAfter(before.input.storage, profile);
  const input = withReader({ ...before.input, profile, storage });
  if (input.reader.isSkipped) return { ...before, findings: [], edits: [] };
  return judge(input, passedRulesOf(before));
}

/** Once a file is UTF-16, Git no longer sees to its line endings. */
function storageAfter(storage: Storage, fixed: Profile): Storage {
  return isBytesToGit(fixed) && !storage.recoding ? { ...storage, normalises: [] } : storage;
}

/** Where a fix changes only the form, the rules about characters need not look at them again. */
function passedRulesOf({ subject, findings, edits }: Outcome): string[] {
  const changesText = edits.some((edit) => {
    const [first] = edit.splices?.() ?? [];
    return first !== undefined && !Object.values(NEWLINE_BYTES).includes(first.bytes);
  });
  const mendsCharacters = RULES.some(
    ({ id, judgesWholeFile }) =>
      !judgesWholeFile && findings.some(({ rule, fixable }) => fixable && rule === id),
  );
  // Whether such a CR is a stray character depends on the other line endings.
  const hasOddCr = subject.endings.cr + subject.endings.crcrlf > 0;
  if (changesText || mendsCharacters || hasOddCr || !subject.profile.decoded) return [];
  const passed = RULES.filter(
    ({ id, judgesWholeFile }) => !judgesWholeFile && !findings.some(({ rule }) => rule === id),
  );
  return passed.map(({ id }) => id);
}
