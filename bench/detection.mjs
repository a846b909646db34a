// Measures detection and mojibake repair on samples made from gettext catalogs.
// docs/detection.md gives the method.
import { isUtf8 } from 'node:buffer';
import { parseArgs } from 'node:util';
import iconv from 'iconv-lite';
import { checkBytes, fixBytes } from '../dist/index.js';
import { catalogs } from './catalogs.mjs';
import { makeRandom, percent, phrasesOf } from './samples.mjs';

const { values: options } = parseArgs({
  options: {
    locale: { type: 'string', default: '/usr/share/locale' },
    half: { type: 'string', default: 'held-out' },
    samples: { type: 'string', default: '6000' },
    seed: { type: 'string', default: '2026' },
    only: { type: 'string' },
    verbose: { type: 'boolean' },
  },
});

/** An encoding, its share of the samples, and the languages that are written in it. */
const MIX = [
  ['windows-1252', 32, 'de fr es pt pt_BR it nl sv da nb fi ca'],
  ['gbk', 14, 'zh_CN'],
  ['windows-1251', 10, 'ru ru uk bg sr'],
  ['shift_jis', 10, 'ja'],
  ['euc-kr', 7, 'ko'],
  ['windows-1250', 7, 'pl cs hu sk sl hr ro'],
  ['cp950', 4, 'zh_TW'],
  ['windows-1254', 2, 'tr'],
  ['iso-8859-2', 2, 'pl cs hu sl'],
  ['euc-jp', 2, 'ja'],
  ['cp850', 2, 'de fr es'],
  ['windows-1257', 2, 'lt lv et'],
  ['koi8-r', 1, 'ru'],
  ['cp866', 1, 'ru'],
  ['windows-1253', 1, 'el'],
  ['windows-1255', 1, 'he'],
  ['windows-1256', 1, 'ar'],
  ['windows-874', 1, 'th'],
].flatMap(([encoding, share, languages]) => Array(share).fill([encoding, languages.split(' ')]));
const FRAMES = [
  (text) => `// ${text}`,
  (text) => `    puts("${text}");`,
  (text) => `label = ${text}`,
];

const FILLER = '\nint value = 0;\n';
const LONGEST_PHRASE = 89;
const MISREAD_AS = ['windows-1252', 'windows-1250', 'windows-1251', 'cp437', 'macintosh'];
/** A language takes part in the mojibake samples if it has more phrases than this. */
const FEWEST_PHRASES = 500;

const { below, pick } = makeRandom(Number(options.seed));
const all = [...catalogs(options.locale)];
const phrases = phrasesOf(all, options.half, isUsable);

function isFlagged(text) {
  return checkBytes(Buffer.from(text)).some(({ rule }) => rule === 'mojibake');
}

/** A few catalogs are damaged themselves. */
function isUsable(line) {
  return line.length <= LONGEST_PHRASE && !/[\0-\x1f?]/.test(line) && !isFlagged(line);
}

/** A source file in a legacy encoding that is not valid UTF-8. */
function drawSample(countPhrases) {
  for (;;) {
    const [encoding, languages] = pick(MIX);
    const pool = phrases.get(pick(languages));
    if (!pool?.length) continue;
    const drawLine = () => pick(FRAMES)(pick(pool)) + FILLER;
    const text = Array.from({ length: countPhrases() }, drawLine).join('');
    const bytes = iconv.encode(text, encoding);
    if (iconv.decode(bytes, encoding) === text && !isUtf8(bytes)) return { encoding, text, bytes };
  }
}

function brief(text) {
  return JSON.stringify(text.replaceAll(FILLER, ' | ').slice(0, 150));
}

function tally(title, samples, fixOptions) {
  let right = 0;
  let left = 0;
  let wrong = 0;
  for (const { encoding, text, bytes } of samples) {
    const after = Buffer.from(fixBytes(bytes, fixOptions).bytes);
    if (after.equals(bytes)) {
      left++;
    } else if (after.toString() === text) {
      right++;
    } else {
      wrong++;
      const became = brief(after.toString());
      if (options.verbose) console.log(`  ${encoding}: ${brief(text)}\n    became ${became}`);
    }
  }
  const share = percent(right, samples.length);
  console.log(`${title}: ${share} of ${samples.length} right, ${left} left, ${wrong} wrong`);
}

function detection() {
  const count = Number(options.samples);
  const sparse = Array.from({ length: count }, () => drawSample(() => 1 + below(3)));
  const dense = Array.from({ length: count / 6 }, () => drawSample(() => 20));
  tally('1 to 3 phrases', sparse);
  tally('20 phrases', dense);

  const named = { settings: { from: 'windows-1252' } };
  const western = sparse.filter(({ encoding }) => encoding === 'windows-1252');
  const others = sparse.filter(({ encoding }) => encoding !== 'windows-1252');
  tally('windows-1252, named', western, named);
  tally('others, named windows-1252', others, named);
}

/** Windows reads an undefined byte as the control of the same number. */
function misread(text, encoding) {
  const read = (byte) =>
    iconv.decode(Buffer.of(byte), encoding).replace('\ufffd', String.fromCharCode(byte));
  return Buffer.from(Array.from(Buffer.from(text), read).join(''));
}

function mojibake() {
  const pools = [...phrases.values()].filter((pool) => pool.length > FEWEST_PHRASES);
  for (const encoding of MISREAD_AS) {
    const texts = Array.from({ length: 1000 }, () => `${pick(pick(pools))}\n`);
    const samples = texts.map((text) => ({ encoding, text, bytes: misread(text, encoding) }));
    tally(`mojibake through ${encoding}`, samples, { unsafeFixes: true });
  }

  let lineCount = 0;
  const flagged = [];
  for (const { language, domain, lines } of all) {
    lineCount += lines.length;
    const own = isFlagged(lines.join('\n')) ? lines.filter(isFlagged) : [];
    flagged.push(...own.map((line) => `  ${language}/${domain}: ${brief(line)}`));
  }
  console.log(`${flagged.length} warnings in ${lineCount} lines of ${all.length} catalogs`);
  console.log(flagged.slice(0, options.verbose ? Infinity : 30).join('\n'));
}

for (const [name, measure] of Object.entries({ detection, mojibake })) {
  if ((options.only ?? name) === name) measure();
}
