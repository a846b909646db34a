// Runs of the previous version that stand in the new one as mojibake.
import { asUtf8, MARK, writtenBack, type Pieces } from './original-bytes';
import { MISREAD_AS } from './single-byte-runs';
import { once, remember } from '../remember';
import { CONTEXT, gappedSearchIn } from './garbled-utf8-with-gaps';
import { TOUCHABLE_RUN, type Hit, type Line, type Versions } from './versions';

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
/** GBK has two codes for the euro, of one byte and of two. */
const GAP_OR_EURO = /[?\ufffd€]/;

export function misreadRunHits(versions: Versions, lines: Line[]): Map<Line, Hit[]> {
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

  const hadCjk = HAS_CJK.test(versions.oldText);

  /** Looks for a stretch of a line among the old bytes, whichever of its own a decoder dropped. */
  function searchFor(line: string, start: number, end: number): Hit | undefined {
    const text = line.slice(start, end);
    const singleByte = MARK.test(text) ? SINGLE_BYTE : [];
    const multiByte = HAS_CJK.test(text) ? MULTI_BYTE : [];
    for (const encoding of [...multiByte, ...singleByte]) {
      const pieces = writtenBack(text, encoding, encoding === 'gbk' ? GAP_OR_EURO : undefined);
      const known = pieces?.join('').replace(/[\0-\x7f]+/g, '').length ?? 0;
      if (!pieces || known < FEWEST_BYTES) continue;
      const found = search()(pieces, line.charAt(start - 1), line.slice(end, end + CONTEXT));
      if (!found) continue;
      // If the edit starts right after a last `?`, nothing says which character that took with it.
      const was = text.endsWith('?') && !found.goesOn ? undefined : found.was;
      const isOutOfPlace = MARK.test(text) || !hadCjk;
      const isWeak = known < FEWEST_SURE_BYTES && !isOutOfPlace;
      return { start, end, damage: 'mojibake', was, isWeak };
    }
    return undefined;
  }

  function hitsIn(line: string): Hit[] {
    const all = Array.from(line.matchAll(TOUCHABLE_RUN), ({ 0: text, index: start }) => ({
      text,
      start,
      end: start + text.length,
    }));
    const runs = all.filter(({ text }) => !oldRuns.has(text) && /[^?\ufffd]/.test(text));
    if (runs.length === 0) return [];
    const undone = runs.flatMap(({ text, start, end }): Hit[] => {
      const was = remember(layered, text, () => undoLayers(text));
      return was ? [{ start, end, damage: 'mojibake', was }] : [];
    });
    if (undone.length === runs.length) return undone;
    // Short runs are known only by their place among the others, so all are tried together first.
    const together = searchFor(line, all[0]?.start ?? 0, all.at(-1)?.end ?? 0);
    if (together && (undone.length === 0 || together.was !== undefined)) return [together];
    if (undone.length > 0) {
      const isDone = new Set(undone.map(({ start }) => start));
      const rest = runs.flatMap(({ start, end }) =>
        isDone.has(start) ? [] : (searchFor(line, start, end) ?? []),
      );
      return [...undone, ...rest].sort((a, b) => a.start - b.start);
    }
    const hits = runs.flatMap(({ start, end }) => searchFor(line, start, end) ?? []);
    const lostBytes = all.filter(({ text }) => MARK.test(text) && !oldRuns.has(text));
    const isFound = new Set(hits.map(({ start }) => start));
    const isWhole = lostBytes.every(({ start }) => isFound.has(start));
    return isWhole ? hits : hits.map((hit) => ({ ...hit, was: undefined }));
  }

  return new Map(lines.map((line) => [line, hitsIn(line.text)]));
}
