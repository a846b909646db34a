// Damages copies of sound text, and counts what is found and restored. See docs/figures.md.
import { isUtf8 } from 'node:buffer';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { gunzipSync } from 'node:zlib';
import iconv from 'iconv-lite';
import { checkBytes, fixBytes } from '../dist/index.js';
import { catalogs } from './catalogs.mjs';
import { DAMAGES, EDITS } from './damages.mjs';
import { makeRandom, percent, phrasesOf } from './samples.mjs';

const { values: options, positionals: chosen } = parseArgs({
  allowPositionals: true,
  options: {
    share: { type: 'string', default: '/usr/share' },
    half: { type: 'string', default: 'held-out' },
    files: { type: 'string', default: '300' },
    show: { type: 'boolean' },
  },
});
const LINES_A_FILE = 12;
const SHAPES = [
  (text, name) => `${name} = "${text}"`,
  (text) => `// ${text}`,
  (text, name) => `show(${name}, "${text}");`,
  (text, name) => `<li id="${name}">${text}</li>`,
];
const random = makeRandom(7);
const allCatalogs = [...catalogs(join(options.share, 'locale'))];
const SHIPPED_DAMAGED = /[\ufffd\p{Cc}]|Ã[\xa0-\xbf]/u;
const isPhrase = (line) => line.length > 5 && line.length < 100 && !SHIPPED_DAMAGED.test(line);
const phrases = phrasesOf(allCatalogs, options.half, isPhrase);

function* manualPages() {
  const root = join(options.share, 'man');
  const languages = existsSync(root)
    ? readdirSync(root).filter((name) => !name.startsWith('man'))
    : [];
  for (const language of languages) {
    for (const name of readdirSync(join(root, language), { recursive: true })) {
      const file = join(root, language, name);
      if (!name.endsWith('.gz') || !existsSync(file)) continue;
      const lines = gunzipSync(readFileSync(file)).toString().split('\n');
      yield {
        language,
        lines: lines.filter((line) => /[^\0-\x7f]/.test(line) && !line.includes('\ufffd')),
      };
    }
  }
}
const pages = [...manualPages()];

function soundLines(languages, codePage) {
  const language = random.pick(languages.filter((one) => phrases.get(one)?.length));
  const fits = (line) => !codePage || iconv.decode(iconv.encode(line, codePage), codePage) === line;
  const ofPages = pages.filter((page) => page.language === language && page.lines.some(isPhrase));
  const lines = [];
  while (lines.length < LINES_A_FILE) {
    const isFromPage = ofPages.length > 0 && random.below(4) === 0;
    const text = random.pick(isFromPage ? random.pick(ofPages).lines : phrases.get(language));
    if (isPhrase(text) && fits(text)) {
      lines.push(random.pick(SHAPES)(text, `item${random.below(1000)}`));
    }
  }
  return lines;
}

const textOf = (lines) => lines.map((line) => `${line}\n`).join('');
const show = (...texts) =>
  options.show && console.log(texts.map((text) => `    ${text}`).join('\n'));

/** Half of the files are damaged whole, and half on one line only. */
function damaged(lines, { apply, staysIn, isAlwaysWhole }, place) {
  const isWhole = !staysIn && (isAlwaysWhole || random.below(2) === 0);
  if (isWhole) return Buffer.from(apply(textOf(lines)));
  const save = (line) => iconv.encode(line, staysIn ?? 'utf-8');
  const saved = lines.map((line, index) =>
    index === place ? Buffer.from(apply(line)) : save(line),
  );
  return Buffer.concat(saved.flatMap((line) => [line, Buffer.from('\n')]));
}

function tryOnce(damage, edit, hasPrevious) {
  const old = soundLines(damage.languages, damage.savedIn);
  const place = random.below(old.length);
  const meant = edit(old, place, random);
  const target = meant.findIndex((line, index) => line !== old[index]);
  const input = damaged(meant, damage, target < 0 ? place : target);
  // A legacy file may come back in its own encoding.
  const encodingOf = (bytes) =>
    damage.staysIn ?? (isUtf8(bytes) ? 'utf-8' : (damage.savedIn ?? 'utf-8'));
  const read = (bytes) => iconv.decode(Buffer.from(bytes), encodingOf(bytes));
  if (read(input) === textOf(meant) || damage.isUntraceable?.(input)) return undefined;
  const previous = hasPrevious ? iconv.encode(textOf(old), damage.savedIn ?? 'utf-8') : undefined;
  const result = fixBytes(input, { previous, unsafeFixes: !hasPrevious });
  const output = read(result.bytes);
  const rules = hasPrevious ? ['lost-characters'] : ['mojibake'];
  const found = result.findings.some(({ rule }) => rules.includes(rule));
  const known = new Set([
    ...meant,
    ...read(input).split('\n'),
    ...(damage.readBack?.(input) ?? []),
  ]);
  const strange = output.split('\n').filter((line) => !known.has(line));
  const damagedText = damage.readBack?.(input).join('') ?? read(input);
  const wrong = strange.some(
    (line) => !meant.some((right) => isOnTheWay(line, right, damagedText)),
  );
  if (output !== textOf(meant) && (hasPrevious || wrong)) {
    const first = output.split('\n').findIndex((line, index) => line !== meant[index]);
    show(
      `${wrong ? 'WRONG' : 'left'} ${found}`,
      ...(wrong ? strange : [output.split('\n')[first], meant[first]]),
    );
  }
  return { found, restored: output === textOf(meant), wrong };
}

/** Whether all that a fix has brought into a line belongs there, and in that order. */
function isOnTheWay(line, right, damagedText) {
  let position = 0;
  for (const { 0: char, index: at } of line.matchAll(/./gsu)) {
    const isLeftOver = damagedText.includes(char) && (char > '\x7f' || char === '?');
    const isLookAlike =
      /[a-z]/i.test(char) &&
      right.normalize('NFD').includes(char) &&
      !right.startsWith(char, position);
    // The second byte of a GBK character may be one of ASCII, which the damage lets through.
    const isSecondByte = line[at - 1] === '\ufffd' && !right.startsWith(char, position);
    if (isLeftOver || isLookAlike || isSecondByte) continue;
    position = right.indexOf(char, position) + 1;
    if (position === 0) return false;
  }
  return true;
}

function measure(title, damages, edits, hasPrevious) {
  const total = { files: 0, found: 0, restored: 0, wrong: 0 };
  const report = (name, { files, found, restored, wrong }) =>
    console.log(
      `${name}: ${files} files, ${percent(found, files)} found, ${percent(restored, files)} ` +
        `restored, ${wrong} wrong`,
    );
  console.log(title);
  for (const damage of damages) {
    const own = { files: 0, found: 0, restored: 0, wrong: 0 };
    while (own.files < Number(options.files)) {
      const outcome = tryOnce(damage, random.pick(edits), hasPrevious);
      for (const counts of outcome ? [own, total] : []) {
        counts.files++;
        for (const key of ['found', 'restored', 'wrong']) counts[key] += Number(outcome[key]);
      }
    }
    report(`  ${damage.name}`, own);
  }
  report('  all', total);
}

/** Each text is checked alone, and then as an edit of the one before it. */
function countAlarms() {
  let lines = 0;
  let alarms = 0;
  let previous;
  for (const text of [...allCatalogs, ...pages].filter((one) => one.lines.length > 0)) {
    const input = Buffer.from(textOf(text.lines));
    const findings = checkBytes(input, { previous }).filter(({ rule }) =>
      ['mojibake', 'lost-characters'].includes(rule),
    );
    for (const { line, message } of findings) {
      alarms += 1 + Number(/and (\d+) more/.exec(message)?.[1] ?? 0);
      console.log(`  ${text.language}: ${message}: ${text.lines[line - 1]?.slice(0, 80)}`);
    }
    lines += text.lines.length;
    previous = input;
  }
  console.log(`${alarms} alarms in ${lines} sound lines beyond ASCII`);
}

const { none, ...edits } = EDITS;
const PARTS = {
  unedited: () => measure('With a previous version, and no edit', DAMAGES, [none], true),
  edited: () =>
    measure('With a previous version, and an edit', DAMAGES, Object.values(edits), true),
  alone: () =>
    measure(
      'With no previous version',
      DAMAGES.filter(({ isMojibake }) => isMojibake),
      [none],
      false,
    ),
  alarms: countAlarms,
};
for (const [name, part] of Object.entries(PARTS)) {
  if (chosen.length === 0 || chosen.includes(name)) part();
}
