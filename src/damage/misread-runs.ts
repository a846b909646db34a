// Runs of the previous version that stand in the new one as mojibake.
import { isMostlyFrequent } from '../detect/common-characters';
import { once, remember } from '../remember';
import { BEYOND_ASCII } from '../text/bytes';
import { gappedSearchIn } from './gapped-search';
import { MISREAD_AS } from './garbled-runs';
import { MARK, TOUCHABLE_RUN, type Hit, type Line, type Versions } from './versions';
import { asUtf8, writtenBack, type Pieces } from './written-back';

/** With a previous version to prove them, rarer mistakes can be tried too. */
const SINGLE_BYTE = [
  ...MISREAD_AS,
  ...['iso-8859-1', 'cp866', 'cp852', 'koi8-r', 'windows-1253', 'windows-1255', 'windows-1256'],
];
const MULTI_BYTE = ['gbk', 'shift_jis', 'euc-kr', 'big5'];
const MOST_LAYERS = 5;
/** The shortest misreading is two bytes. With a gap in it, that proves nothing by itself. */
const FEWEST_BYTES = 2;
const FEWEST_SURE_BYTES = 4;
const RUN_BEYOND_ASCII = /[^\0-\x7f]+/g;
const HAS_CJK = /[\u2e80-\uffef]/;
const CONTEXT = 12;

export function misreadRunHits(versions: Versions): Map<Line, Hit[]> {
  const runsOf = (all: Line[]) =>
    new Set(all.flatMap(({ text }) => text.match(RUN_BEYOND_ASCII) ?? []));
  const removedRuns = runsOf(versions.removed);
  const oldRuns = new Set(versions.oldText.match(TOUCHABLE_RUN));
  const search = once(() => gappedSearchIn(versions.oldText, removedRuns));
  const layered = new Map<string, string | null>();

  /** Undoes one code page, again and again, until it gives a run that the file has lost. */
  function undoLayers(run: string): string | null {
    for (const encoding of SINGLE_BYTE) {
      let text: string | undefined = run;
      for (let layer = 0; layer < MOST_LAYERS && text; layer++) {
        const pieces: Pieces | undefined = writtenBack(text, encoding);
        text = pieces && asUtf8(pieces.join('?'));
        if (text?.match(RUN_BEYOND_ASCII)?.every((one) => removedRuns.has(one))) return text;
      }
    }
    return null;
  }

  function hitOf(run: string, start: number, line: string): Hit | undefined {
    if (oldRuns.has(run) || !/[^?\ufffd]/.test(run)) return undefined;
    const end = start + run.length;
    const hit = { start, end, damage: 'mojibake' } as const;
    const whole = remember(layered, run, () => undoLayers(run));
    if (whole) return { ...hit, was: whole };
    const singleByte = MARK.test(run) ? SINGLE_BYTE : [];
    const multiByte = HAS_CJK.test(run) && !isMostlyFrequent(run) ? MULTI_BYTE : [];
    for (const encoding of [...multiByte, ...singleByte]) {
      const pieces = writtenBack(run, encoding);
      const known = pieces?.join('').length ?? 0;
      if (!pieces || known < FEWEST_BYTES) continue;
      const found = search()(
        pieces,
        line.slice(Math.max(0, start - 1), start),
        line.slice(end, end + CONTEXT),
      );
      if (found)
        return {
          ...hit,
          was: found.was,
          isWeak: known < FEWEST_SURE_BYTES && !isOutOfPlace(run, line, hit),
        };
    }
    return undefined;
  }

  /**
   * Whether the run is of a script that the previous version lacks, or stands inside an ASCII word.
   */
  const hadCjk = HAS_CJK.test(versions.oldText);
  function isOutOfPlace(
    run: string,
    line: string,
    { start, end }: Pick<Hit, 'start' | 'end'>,
  ): boolean {
    const isInWord = /[a-z]/i.test(line.charAt(start - 1)) && /[a-z]/.test(line.charAt(end));
    return MARK.test(run) || isInWord || (!hadCjk && HAS_CJK.test(run));
  }

  const hits = new Map<Line, Hit[]>();
  for (const line of versions.added) {
    if (!BEYOND_ASCII.test(line.text)) continue;
    const runs = [...line.text.matchAll(TOUCHABLE_RUN)];
    hits.set(
      line,
      runs.flatMap(({ 0: run, index }) => hitOf(run, index, line.text) ?? []),
    );
  }
  return hits;
}
