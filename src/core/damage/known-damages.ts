// The table of what tools do to a line. Each is done to the old lines, and compared with the new.
import { isAscii } from 'node:buffer';
import { groupBy, sampleEvenly } from '../list';
import { once } from '../remember';
import { decode, encode, encodeExactly, REPLACEMENT } from '../text/codec';
import { isMultiByte } from '../text/encodings';
import { hasMark } from '../text/marks';
import { couldBeTyped } from './question-marks';
import { differingStretch } from './repair';
import { bare, type Damage, type Hit, type Line, type Saving, type Versions } from './versions';

interface KnownDamage {
  damage: Damage;
  /** The ways in which it may have struck this file. */
  ways(versions: Versions, saving: Saving): ((text: string) => string)[];
  /** It leaves signs of ASCII inside words, so the search for words cannot find them. */
  cutsWords?: true;
  /** Whether so many damaged lines prove it. By default one does. */
  isProvenBy?(count: number, versions: Versions): boolean;
}

/** Decoders differ in how many marks they give for a run of bytes. */
const RUN_OF_MARKS = /\ufffd+/g;
const SECOND_BYTE = /[@-~]/;
const MISREAD_IN = ['windows-1252', 'windows-1251', 'windows-1250'];
/** A tool that cannot read a byte writes one of these, or drops it. */
const FOR_LOST_BYTE = ['?', REPLACEMENT, ''];
/** A price is meant. */
const YEN_IN_CODE = /‾|¥(?![1-9][\d,]| )/;
/** People strip emoji and invisible characters on purpose. */
const worthKeeping = once(
  () => /(?![\0-\x7f\p{Extended_Pictographic}\p{Emoji_Component}\p{Z}\p{C}]).|[©®™]/u,
);
const FEWEST_STRIPPED_LINES = 3;
const SHARE_OF_STRIPPED_LINES = 4 / 5;

function withSecondBytes({ savedIn }: Saving, read: (bytes: Buffer) => string) {
  return savedIn && isMultiByte(savedIn) ? [(text: string) => read(encode(text, savedIn))] : [];
}

const KNOWN_DAMAGES: KnownDamage[] = [
  {
    damage: 'replacement',
    ways: (_, saving) => withSecondBytes(saving, (bytes) => bytes.toString()),
    cutsWords: true,
  },
  {
    damage: 'question-marks',
    ways: (_, saving) =>
      withSecondBytes(saving, (bytes) => bytes.toString('latin1').replace(/[\x80-\xff]/g, '?')),
    cutsWords: true,
  },
  {
    // Text that was damaged already, and is then saved in an encoding that lacks its marks.
    damage: 'question-marks',
    ways(_, { isOnWayBack, cameBackIn = 'ascii' }) {
      const save = (text: string) =>
        text.replace(/[^\0-\x7f]/gu, (char) => (encodeExactly(char, cameBackIn) ? char : '?'));
      return isOnWayBack ? [(text) => (text.includes(REPLACEMENT) ? save(text) : text)] : [];
    },
  },
  {
    damage: 'mojibake',
    ways: ({ isNowAscii }) =>
      (isNowAscii ? [] : MISREAD_IN).flatMap((encoding) =>
        FOR_LOST_BYTE.map(
          (mark) => (text: string) =>
            decode(Buffer.from(text), encoding).replaceAll(REPLACEMENT, mark),
        ),
      ),
  },
  {
    damage: 'yen-signs',
    ways(_, { savedIn }) {
      const byJis = (text: string) => text.replaceAll('\\', '¥').replaceAll('~', '‾');
      return savedIn === 'shift_jis'
        ? [(text) => (YEN_IN_CODE.test(byJis(text)) ? byJis(text) : text)]
        : [];
    },
  },
  {
    damage: 'nothing',
    ways({ isNowAscii }) {
      const strip = (text: string) =>
        worthKeeping().test(text) ? text.replace(/[^\0-\x7f]/g, '') : text;
      return isNowAscii ? [strip] : [];
    },
    isProvenBy(count, { removed }) {
      const telling = removed.filter(({ text }) => worthKeeping().test(text));
      return count >= Math.max(FEWEST_STRIPPED_LINES, telling.length * SHARE_OF_STRIPPED_LINES);
    },
  },
];

/** A way is tried on all the lines only if it fits one of this many. */
const LINES_TRIED = 64;

/** Whether a change may hold one of the damages that leave no mark. */
export function mayLeaveNoMark(previous: Buffer, current: Buffer, { savedIn }: Saving): boolean {
  if (isAscii(current)) return !isAscii(previous);
  return savedIn === 'shift_jis' && (current.includes('¥') || current.includes('‾'));
}

export function knownDamageHits(
  versions: Versions,
  lines: Line[],
  saving: Saving,
): Map<Line, Hit[]> {
  const hits = new Map<Line, Hit[]>();
  const added = groupBy(lines, ({ text }) => keyOf(text));
  const tried = sampleEvenly(
    versions.allRemoved.filter(({ text }) => /[^\0-\x7f]|[\\~]/.test(text)),
    LINES_TRIED,
  );
  for (const { damage, ways, cutsWords, isProvenBy = () => true } of KNOWN_DAMAGES) {
    for (const strike of ways(versions, saving)) {
      const fits = ({ text }: Line) => strike(text) !== text && added.has(keyOf(strike(text)));
      const whole = tried.some(fits) ? wholeLines(versions, added, strike) : [];
      const found = isProvenBy(whole.length, versions)
        ? whole.filter(([line]) => !hits.has(line))
        : [];
      for (const [line, old] of found) hits.set(line, [hitOfLine(line, old, damage)]);
      if (!cutsWords) continue;
      const findWords = once(() => wordFinder(versions, strike, damage));
      for (const line of lines.filter((one) => !hits.has(one) && hasMark(one.text))) {
        const own = findWords()(line.text);
        const isCut = own.some(({ start, end }) => SECOND_BYTE.test(line.text.slice(start, end)));
        if (isCut) hits.set(line, own);
      }
    }
  }
  return hits;
}

function keyOf(text: string): string {
  return bare(text).replace(RUN_OF_MARKS, REPLACEMENT);
}

/**
 * Each new line with the old one that it was. Lines that the damage makes equal keep their order.
 */
function wholeLines(
  { allRemoved }: Versions,
  added: Map<string, Line[]>,
  strike: (text: string) => string,
): [Line, Line][] {
  const struck = groupBy(allRemoved, ({ text }) => keyOf(strike(text)));
  return [...struck].flatMap(([key, olds]) => {
    const news = added.get(key) ?? [];
    const areAlike = olds.every(({ text }) => bare(text) === bare(olds[0].text));
    const isClear = news.length === olds.length || (areAlike && news.length < olds.length);
    return isClear ? news.map((line, rank): [Line, Line] => [line, olds[rank] ?? olds[0]]) : [];
  });
}

function hitOfLine({ text }: Line, old: Line, damage: Damage): Hit {
  const indent = text.slice(0, text.length - bare(text).length);
  const { start, end, text: was } = differingStretch(text, indent + bare(old.text));
  return { start, end, damage, was };
}

/** A run, and a run with a sign after it, which the damage makes look like a second byte. */
const RUNS = [/[^\0-\x7f]+/g, /(?<![^\0-\x7f])[^\0-\x7f]+[@-~]/g];
/** More runs than this would make a slow pattern, and their lines are mostly found whole. */
const MOST_RUNS = 2000;

/** Finds the old runs beyond ASCII, where the damage has left signs of ASCII in some. */
function wordFinder(
  { removed }: Versions,
  strike: (text: string) => string,
  damage: Damage,
): (line: string) => Hit[] {
  const matchesIn = (text: string) => RUNS.flatMap((pattern) => text.match(pattern) ?? []);
  const runs = [...new Set(removed.flatMap(({ text }) => matchesIn(text)))];
  const byKey = groupBy(runs.slice(0, MOST_RUNS), (run) => keyOf(strike(run)));
  const keys = [...byKey.keys()].sort((a, b) => b.length - a.length);
  if (!keys.some((key) => SECOND_BYTE.test(key))) return () => [];
  const sources = keys.map((key) =>
    key.replace(/[?[\\\]^{|}]/g, '\\$&').replaceAll(REPLACEMENT, `${REPLACEMENT}+`),
  );
  const pattern = new RegExp(
    `(?<![?\\x80-\\uffff])(?:${sources.join('|')})(?![?\\x80-\\uffff])`,
    'g',
  );
  return (line) =>
    Array.from(line.matchAll(pattern), ({ 0: text, index: start }) => {
      const [was, rival] = byKey.get(keyOf(text)) ?? [];
      const isCertain = rival === undefined && runs.length <= MOST_RUNS;
      return {
        start,
        end: start + text.length,
        damage,
        was: isCertain ? was : undefined,
        isWeak: couldBeTyped(text),
      };
    });
}
