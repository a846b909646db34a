import { extensionOf, interpreterOf, isSkippedType } from '../config/file-types';
import type { Resolved } from '../config/layers';
import type { Scope } from '../config/scopes';
import { IN_MEMORY } from '../disk/file-content';
import type { Attributes } from '../git/attributes';
import { isRegular } from '../git/changes';
import { isVerbatim } from '../git/conversions';
import { check, type Verdict } from '../rules/check';
import type { Policy } from '../rules/policy';
import type { Case } from '../rules/subject';
import { underNormalising, underWorkingTreeEncoding, type Side } from '../sources/git-policy';
import type { Reader } from '../sources/reader';
import type { SourceFile } from '../sources/source';
import { holds } from '../text/blocks';
import type { Content } from '../text/content';
import { scan, type Profile } from '../text/profile';

/** One selected file, with what it takes to judge either of its copies. */
export interface Job {
  file: SourceFile;
  /** The first call costs a Git process. */
  attributes(): Promise<Attributes>;
  scope: Scope;
  reader: Reader;
  unsafe: boolean;
}

export interface Judgement extends Resolved {
  file: Case;
  verdict: Verdict;
}

/** Why a file is not even read. */
export function reasonToSkip(
  file: SourceFile,
  scope: Scope,
  attributes: Attributes = {},
): string | undefined {
  if (file.mode && !isRegular(file.mode)) return 'a link or submodule';
  if (attributes.binary === 'set') return 'the attribute binary';
  if (attributes.filter === 'lfs') return 'kept in Git LFS';
  if (isSkippedType(extensionOf(file.path))) return 'its file type';
  return scope.ignores(file.path) ? 'ignored by the config' : undefined;
}

/** Judges a blob, and asks for its attributes only if they could change the answer. */
export async function judgeBlob(job: Job, content: Content): Promise<Judgement | undefined> {
  if (content.size <= IN_MEMORY) {
    const judged = await judge({ ...job, attributes: async () => ({}) }, content, 'blob');
    if (
      !judged ||
      (judged.verdict.findings.length === 0 &&
        judged.file.profile.encoding === 'utf-8' &&
        judged.verdict.subject.declarations.length === 0)
    )
      return judged;
  }
  return reasonToSkip(job.file, job.scope, await job.attributes())
    ? undefined
    : judge(job, content, 'blob');
}

/** Scans one copy of a file and runs the rules on it. Nothing for one that is left alone. */
export async function judge(
  job: Job,
  content: Content,
  side: Side,
  adjust?: (policy: Policy) => Policy,
): Promise<Judgement | undefined> {
  const { file, scope, reader, unsafe } = job;
  const attributes = await job.attributes();
  const profile = scan(content);
  if (!profile) return undefined;
  const { policy: set, origins } = scope.resolve(file.path, {
    extension: extensionOf(file.path),
    interpreter: interpreterOf(profile),
    verbatim: isVerbatim(attributes),
  });
  const own = underWorkingTreeEncoding(set, attributes, side);
  if (!own) return undefined;
  const previous =
    file.previous && mayNeedPrevious(profile, own)
      ? scan(await reader.blob(file.previous))
      : undefined;

  let current: Case = { profile, policy: adjust?.(own) ?? own, previous, unsafe };
  let verdict = check(current);
  // Whether Git normalises the endings costs a process and perhaps a blob, so it is asked only where it matters.
  if (verdict?.findings.some(({ rule }) => rule === 'newline')) {
    const policy = await underNormalising(own, profile, file, attributes, side, reader);
    current = { ...current, policy: adjust?.(policy) ?? policy };
    if (policy !== own) verdict = check(current);
  }
  return verdict && { file: current, verdict, policy: current.policy, origins };
}

function mayNeedPrevious({ ascii, hasCr, text }: Profile, policy: Policy): boolean {
  return (
    !ascii ||
    hasCr ||
    policy.newline === 'keep' ||
    (policy.rules['final-newline'] ?? 'off') !== 'off' ||
    holds(text, '?')
  );
}
