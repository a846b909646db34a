import type { Finding } from '../public-types';
import type { Result } from '../repo/run/result';
import { describeOnPurpose } from './on-purpose';
import { describeKeptForm, keptFormOf } from './refusals';

/** A finding that is left, as a CI system shows it: with its hint, and its path from the root. */
export interface Annotation extends Finding {
  path: string;
}

export function annotationsOf({ files }: Result): Annotation[] {
  return files.flatMap(({ path, pathInRoot, findings }) => {
    const left = findings.filter(({ fixed }) => !fixed);
    return left.map((finding) => {
      const hold = keptFormOf(finding);
      const hint = hold ? describeKeptForm(hold) : finding.hint;
      const ifMeant = finding.onPurpose && describeOnPurpose(finding.onPurpose);
      const message = [`${finding.message}.`, hint, ifMeant].filter(Boolean).join(' ');
      return { ...finding, path: pathInRoot ?? path, message };
    });
  });
}
