import { CR, LF } from '../text/content';
import { majorityOf, NEWLINE_BYTES, newlineOf, styleOf } from '../text/endings';
import { wantedNewline } from './newline';
import { replacing, type Rule } from './rule';

export const finalNewline: Rule = {
  id: 'final-newline',
  severity: 'off',
  check(subject) {
    const { profile, policy, previous, endings } = subject;
    let [end, last] = [0, LF];
    for (const { offset, bytes } of profile.text())
      [end, last] = [offset + bytes.length, bytes.at(-1) ?? last];
    if (last === LF || last === CR) return [];

    const style = styleOf(endings);
    const set =
      policy.newline === 'lf' || policy.newline === 'crlf'
        ? policy.newline
        : (policy.mixedBecomes ?? (previous && newlineOf(previous)));
    const wanted =
      (policy.rules.newline === 'off' ? undefined : wantedNewline(subject)) ??
      (style === 'none' ? set : undefined);
    const bytes =
      !wanted && style === 'cr' ? Buffer.of(CR) : NEWLINE_BYTES[wanted ?? majorityOf(endings)];
    return [{ at: end, message: 'no line ending at the end', edit: replacing(end, end, bytes) }];
  },
};
