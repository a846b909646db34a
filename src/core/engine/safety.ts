// Whether an edit may be written, and why.
import type { Input } from '../policy/facts';
import type { Grounds } from '../policy/ruling';
import { needOf } from '../filetypes/reader';
import { isInTestFolder } from '../filetypes/test-data';
import type { Rule } from '../rules/rule';
import { holdOnBom, holdOnMove, needsProof, type Hold, type Move } from './holds';
import { proofOfReader } from './proof';

export interface Safety {
  /** An unsafe edit is written only under `--unsafe-fixes`. */
  verdict: 'safe' | 'unsafe' | 'never';
  /** In sentences. */
  reason: string;
  hold?: Hold;
}

/** What a rule would change. */
export interface Proposal {
  rule: Rule;
  /** Set where it moves the file to an encoding that it did not have before. */
  move?: Move | undefined;
  /** Set where it takes off a BOM: what has forbidden that. */
  takesBomOffFor?: Grounds['by'] | undefined;
  /** Set where the file was converted on purpose, to a form that is refused. */
  objections?: string | undefined;
  /** Set where the file is in two encodings, and no edit of this round mends that. */
  staysInTwoEncodings?: boolean;
  /** Set where the edit makes a choice for the author. */
  unsafeBecause?: string | undefined;
}

const SAFE: Safety = { verdict: 'safe', reason: 'It changes only what the finding names.' };

export function rulingOnEdit(input: Input, proposal: Proposal): Safety {
  const { rule, move } = proposal;
  return (
    filteredByGit(input) ??
    convertedOnPurpose(proposal) ??
    inTwoEncodings(proposal) ??
    mayBeFalseAlarm(input, rule) ??
    asUnsafe(move ? holdOnMove(input, move) : holdOnBom(input, proposal.takesBomOffFor)) ??
    choosesForAuthor(proposal) ??
    (move && provenSafe(input, move)) ??
    SAFE
  );
}

function asUnsafe(hold: Hold | undefined): Safety | undefined {
  return hold && { verdict: 'unsafe', reason: hold.why, hold };
}

function provenSafe(input: Input, move: Move): Safety | undefined {
  const proof = needsProof(input, move) ? proofOfReader(input, move) : undefined;
  return proof && 'reason' in proof ? { verdict: 'safe', reason: proof.reason } : undefined;
}

export function mayWrite({ verdict }: Safety, { unsafe }: Input): boolean {
  return verdict === 'safe' || (verdict === 'unsafe' && unsafe);
}

function filteredByGit({ storage: { filter } }: Input): Safety | undefined {
  if (!filter) return undefined;
  const cause = `It was not fixed, because Git passes it through the filter "${filter}".`;
  return { verdict: 'never', reason: `${cause} Change it in an editor, and stage it again.` };
}

/** A fix never takes back what the author meant. */
function convertedOnPurpose({ objections }: Proposal): Safety | undefined {
  return objections ? { verdict: 'never', reason: objections } : undefined;
}

/** A file can be written only in one encoding. */
function inTwoEncodings({ staysInTwoEncodings }: Proposal): Safety | undefined {
  if (!staysInTwoEncodings) return undefined;
  return { verdict: 'never', reason: 'It is not fixed while the file is in two encodings.' };
}

/** Where the finding itself may be wrong. Such a finding is only a warning. */
export function mayBeFalseAlarm(input: Input, rule: Rule): Safety | undefined {
  if (rule.isCertain) return undefined;
  const cause = mayBeTestData(input, rule.id) ?? wasNotCompared(input);
  if (!cause) return undefined;
  const effect =
    'So this is only a warning, and only --unsafe-fixes changes the file. To hear no more of ' +
    'it, add it to "ignore" in the config.';
  return { verdict: 'unsafe', reason: `${cause} ${effect}` };
}

function mayBeTestData(input: Input, rule: string): string | undefined {
  if (input.settings.ownRules.includes(rule)) return undefined;
  const type = needOf(input.reader, 'exactBytes')?.type;
  if (type) return `It looks like ${type.name}. ${type.why}`;
  if (!isOldTestInput(input)) return undefined;
  return 'It was committed like this in a test folder, so a test may need these very bytes.';
}

/** A file that has only now left UTF-8 is an accident, in a test folder too. */
function isOldTestInput({ path, profile, history: { previous }, project }: Input): boolean {
  if (profile.encoding === 'utf-8' || !isInTestFolder(path)) return false;
  return previous ? previous.encoding === profile.encoding : project.isCommitted(path);
}

/** With nothing to compare it with, a fix under `keep` would be a guess. */
function wasNotCompared({ history: { keepsForm, uncompared } }: Input): string | undefined {
  if (!uncompared || !keepsForm) return undefined;
  return `It was not compared with its previous version, because ${uncompared}.`;
}

function choosesForAuthor({ rule, unsafeBecause }: Proposal): Safety | undefined {
  if (unsafeBecause) return { verdict: 'unsafe', reason: unsafeBecause };
  return rule.fixIsUnsafe && { verdict: 'unsafe', reason: 'The characters may be meant.' };
}
