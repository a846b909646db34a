import type { Fault } from '../rules/rule';
import { headOf, occurrences, type Stretch, type Text } from '../text/blocks';
import { LF } from '../text/bytes';
import { DISABLE_FILE, DISABLE_LINE } from '../text/disable-comments';

/** The comment for a whole file counts within this many lines and bytes of its start. */
const FIRST_LINES = 10;
const HEAD_SIZE = 8192;

/** The stretches of a text that disable comments exempt, in order. */
export function exemptStretches(text: Text): Stretch[] {
  const head = headOf(text, HEAD_SIZE).toString('latin1', 0, HEAD_SIZE);
  const firstLines = head.split('\n', FIRST_LINES);
  if (firstLines.some((line) => line.includes(DISABLE_FILE))) return [{ start: 0, end: Infinity }];

  const stretches: Stretch[] = [];
  for (const { block, index } of occurrences(text, DISABLE_LINE)) {
    const { offset, bytes } = block;
    const isCovered = offset + index < (stretches.at(-1)?.end ?? 0);
    if (isCovered) continue;
    const start = bytes.lastIndexOf(LF, index) + 1;
    const lineEnd = bytes.indexOf(LF, index);
    const end = lineEnd < 0 ? bytes.length : lineEnd + 1;
    stretches.push({ start: offset + start, end: offset + end });
  }
  return stretches;
}

/**
 * Drops the faults of lines that lie in some sorted stretches,
 * which are looked for only if there is a fault.
 */
export function* faultsOutside(
  faults: Iterable<Fault>,
  isInLine: (fault: Fault) => boolean,
  findStretches: () => Stretch[],
): Generator<Fault> {
  let stretches: Stretch[] | undefined;
  let next = 0;
  for (const fault of faults) {
    if (!isInLine(fault)) {
      yield fault;
      continue;
    }
    stretches ??= findStretches();
    while ((stretches[next]?.end ?? Infinity) <= fault.at) next++;
    if (fault.at < (stretches[next]?.start ?? Infinity)) yield fault;
  }
}
