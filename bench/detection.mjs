// Measures detection and mojibake repair on samples made from gettext catalogs. docs/detection.md gives the method.
import { createHash } from 'node:crypto';
import { parseArgs } from 'node:util';
import iconv from 'iconv-lite';
import { checkBytes, fixBytes } from '../dist/index.js';
import { catalogs } from './catalogs.mjs';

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

let seed = Number(options.seed);
const random = (below) => (seed = (seed * 48271) % 2147483647) % below;
const pick = (list) => list[random(list.length)];

// Rules are tuned on one half of the catalogs, and measured on the other. The iso_ ones hold only foreign names,
// and a few catalogs are damaged themselves.
const halfOf = (domain) =>
  createHash('sha256').update(domain).digest()[0] % 2 ? 'tuning' : 'held-out';
const all = [...catalogs(options.locale)];
const isFlagged = (text) => checkBytes(Buffer.from(text)).some(({ rule }) => rule === 'mojibake');
const phrases = new Map();
for (const { language, domain, lines } of all) {
  if (halfOf(domain) === options.half && !domain.startsWith('iso_'))
    phrases.set(
      language,
      (phrases.get(language) ?? []).concat(
        lines.filter((line) => line.length < 90 && !/[\0-\x1f?]/.test(line) && !isFlagged(line)),
      ),
    );
}

function sample(lines) {
  for (;;) {
    const [encoding, languages] = pick(MIX);
    const pool = phrases.get(pick(languages));
    if (!pool?.length) continue;
    const text = Array.from(
      { length: lines() },
      () => `${pick(FRAMES)(pick(pool))}\nint value = 0;\n`,
    ).join('');
    const bytes = iconv.encode(text, encoding);
    if (iconv.decode(bytes, encoding) === text && bytes.toString().includes('\ufffd'))
      return { encoding, text, bytes };
  }
}

const brief = (text) => JSON.stringify(text.replaceAll('\nint value = 0;\n', ' | ').slice(0, 150));

function tally(title, cases, options_) {
  const counts = { right: 0, left: 0, wrong: 0 };
  for (const { encoding, text, bytes } of cases) {
    const after = Buffer.from(fixBytes(bytes, options_).bytes);
    const outcome = after.equals(bytes) ? 'left' : after.toString() === text ? 'right' : 'wrong';
    counts[outcome]++;
    if (options.verbose && outcome === 'wrong')
      console.log(`  ${encoding}: ${brief(text)}\n    became ${brief(after.toString())}`);
  }
  console.log(
    `${title}: ${((counts.right / cases.length) * 100).toFixed(1)}% of ${cases.length} right, ${counts.left} left, ${counts.wrong} wrong`,
  );
}

function detection() {
  const sparse = Array.from({ length: Number(options.samples) }, () => sample(() => 1 + random(3)));
  tally('1 to 3 phrases', sparse);
  tally(
    '20 phrases',
    Array.from({ length: Number(options.samples) / 6 }, () => sample(() => 20)),
  );
  const named = { settings: { from: 'windows-1252' } };
  tally(
    'windows-1252, named',
    sparse.filter(({ encoding }) => encoding === 'windows-1252'),
    named,
  );
  tally(
    'others, named windows-1252',
    sparse.filter(({ encoding }) => encoding !== 'windows-1252'),
    named,
  );
}

function mojibake() {
  const languages = [...phrases.keys()].filter((language) => phrases.get(language).length > 500);
  for (const encoding of ['windows-1252', 'windows-1250', 'windows-1251', 'cp437', 'macintosh']) {
    // Windows reads an undefined byte as the control of the same number.
    const misread = (text) =>
      [...Buffer.from(text)]
        .map((byte) =>
          iconv.decode(Buffer.of(byte), encoding).replace('\ufffd', String.fromCharCode(byte)),
        )
        .join('');
    const texts = Array.from({ length: 1000 }, () => `${pick(phrases.get(pick(languages)))}\n`);
    tally(
      `mojibake through ${encoding}`,
      texts.map((text) => ({ encoding, text, bytes: Buffer.from(misread(text)) })),
      { unsafeFixes: true },
    );
  }
  const flagged = all.flatMap(({ language, domain, lines }) =>
    isFlagged(lines.join('\n'))
      ? lines
          .filter(isFlagged)
          .map((line) => `  ${language}/${domain}: ${JSON.stringify(line.slice(0, 100))}`)
      : [],
  );
  console.log(
    `mojibake warnings: ${flagged.length} in ${all.reduce((sum, { lines }) => sum + lines.length, 0)} lines of ${all.length} catalogs`,
  );
  console.log(flagged.slice(0, options.verbose ? 150 : 30).join('\n'));
}

for (const [name, run] of Object.entries({ detection, mojibake }))
  if ((options.only ?? name) === name) run();
