import type { WorkingFile } from '../disk/working-tree';
import { fix, refused, type Fix } from '../fix/fix';
import { normalisingOf } from '../git/conversions';
import type { PlacedFinding } from '../rules/check';
import { wantedNewline } from '../rules/newline';
import type { Policy } from '../rules/policy';
import { asGitStores } from '../sources/git-policy';
import type { Source } from '../sources/source';
import type { Writer } from '../sources/writer';
import { isWide } from '../text/encodings';
import { newlineOf } from '../text/endings';
import type { Profile } from '../text/profile';
import { judge, type Job, type Judgement } from './judge';

export const fixOf = ({ file, verdict }: Judgement, { reader }: Job): Fix =>
  fix(file, verdict, reader.spool.store);

export function mendWorkingFile(
  job: Job,
  working: WorkingFile,
  judged: Judgement,
  writer: Writer,
): PlacedFinding[] {
  const { profile, findings } = fixOf(judged, job);
  if (profile) writer.working(working, profile.content);
  return findings;
}

/** Fixes a blob and its working file, each on its own, so that no unstaged edit is staged or lost. */
export async function mendBlob(
  job: Job,
  judged: Judgement,
  judges: Source['judges'],
  writer: Writer,
): Promise<PlacedFinding[]> {
  const { file, reader } = job;
  const { profile, findings } = fixOf(judged, job);
  if (!profile) return findings;
  if (judges === 'index') {
    const { profile: before, previous } = judged.file;
    const kept = previous ? [before.content, previous.content] : [before.content];
    writer.blob(
      file,
      before.content,
      isWide(profile.encoding ?? '')
        ? profile.content
        : await asGitStores(profile.content, kept, await job.attributes(), reader),
    );
  }

  const working = reader.working(file.path);
  const twin =
    working && (await judge(job, working.content, 'disk', await likeBlob(job, judged, profile)));
  const left = twin
    ? mendWorkingFile(job, working, twin, writer).filter(({ fixed }) => !fixed)
    : undefined;
  if (judges === 'index') return findings;
  // HEAD cannot be changed, so only the working file says whether a finding is fixed.
  const isLeft = (rule: string) => !left || left.some((finding) => finding.rule === rule);
  return findings.flatMap((finding) =>
    finding.fixed && isLeft(finding.rule)
      ? refused(
          [{ ...finding, fixed: false }],
          'the working file is missing, or differs too much from HEAD',
        )
      : finding,
  );
}

/** The working file takes the line ending chosen for its blob, and what the blob's bytes proved. */
async function likeBlob(
  job: Job,
  { verdict, policy: blobPolicy }: Judgement,
  fixed: Profile,
): Promise<(policy: Policy) => Policy> {
  const { subject, findings } = verdict;
  const chosen = findings.some(({ rule, fixable }) => rule === 'newline' && fixable)
    ? wantedNewline(subject)
    : undefined;
  const twinEncoding =
    subject.origin?.verdict.kind === 'known' ? subject.origin.verdict.encoding : undefined;
  const [attributes, autocrlf] = [await job.attributes(), await job.reader.autocrlf()];
  const checksOutCrlf =
    normalisingOf(attributes, autocrlf) !== 'never' &&
    (attributes.eol ?? (autocrlf === 'true' ? 'crlf' : '')) === 'crlf' &&
    !isWide(fixed.encoding ?? '');
  return (policy) => {
    if (!chosen)
      return {
        ...policy,
        twinEncoding,
        mixedBecomes: newlineOf(fixed, blobPolicy.dataEndings) ?? policy.mixedBecomes,
      };
    return {
      ...policy,
      twinEncoding,
      newline: checksOutCrlf && !fixed.hasCr ? 'crlf' : chosen,
      alwaysPasses: undefined,
    };
  };
}
