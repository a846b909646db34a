import { replacing } from '../policy/conversion';
import { repairOf } from '../damage/find-mojibake';
import { holdsMisreadLegacy } from '../damage/legacy-as-latin1';
import type { Repair } from '../damage/repair';
import { suspectLines } from '../damage/suspect-lines';
import { once } from '../remember';
import { titleOf } from '../text/encodings';
import { asRead, escapeAll, type Unescaped } from '../text/escapes';
import type { Fault, Rule } from './rule';

const LONGEST_QUOTE = 24;
const CAUSE = "Windows PowerShell's Get-Content reads UTF-8 with no BOM as ANSI.";
const BEYOND_REPAIR = 'The text cannot be worked out for certain.';
const RECOVER = 'To get the text back, run encoding-lint recover --fix on this file.';

export const mojibake: Rule = {
  id: 'mojibake',
  severity: 'warn',
  wakesFor: ['odd-runs', 'escapes'],
  fixIsUnsafe: true,
  explanation: {
    finds:
      'Garbled text: UTF-8 that was read in a legacy code page and saved again, once or ' +
      'more, or Cyrillic or CJK text that was read as Latin-1.',
    example: '`café` has become `cafÃ©`.', // encoding-lint-disable-line
    cause:
      'A tool read UTF-8 with no BOM as ANSI, or read the output of a program in the OEM code ' +
      'page. A Chinese, Japanese or Korean code page also drops the bytes that it cannot ' +
      'pair. An editor that takes an old file for Latin-1 and saves it as UTF-8 makes ' +
      'accented letters of all its text.',
    fix:
      'It changes nothing, because the text may be an example of the damage. `recover --fix` ' +
      'and `--unsafe-fixes` undo each layer of it, if no byte is missing.',
    cure:
      'Name the encoding when you read a file. Mark a deliberate example with a ' +
      'disable comment.',
    recipes: 'reading',
  },
  *check({ input, profile }, isPassedOver) {
    if (!profile.decoded) return;
    const read = asRead(profile, input.reader.hasEscapes);
    if (profile.ascii && read.spellings.size === 0) return;
    const isCorroborated = once(() => holdsMisreadLegacy(read.text));
    for (const { offset, bytes } of read.text()) {
      for (const { line, index } of suspectLines(bytes)) {
        const start = read.offsetInFile(offset + index);
        if (isPassedOver({ start, end: start + Buffer.byteLength(line) })) continue;
        const repair = repairOf(line);
        if (!repair || (repair.needsCorroboration && !isCorroborated())) continue;
        const mayRecover = !repair.isLossy || input.project.isCommitted(input.path);
        const advice = mayRecover ? RECOVER : BEYOND_REPAIR;
        yield { ...faultOf(repair, line, offset + index, read), hint: `${advice} ${CAUSE}` };
      }
    }
  },
};

function faultOf(repair: Repair, line: string, lineStart: number, read: Unescaped): Fault {
  const damaged = line.slice(repair.start, repair.end);
  const startAsRead = lineStart + Buffer.byteLength(line.slice(0, repair.start));
  const start = read.offsetInFile(startAsRead);
  const end = read.offsetInFile(startAsRead + Buffer.byteLength(damaged));
  const isEscaped = end - start > Buffer.byteLength(damaged);
  // A BOM that was misread is no character of the text.
  const restored = repair.start === 0 ? repair.text.replace(/^\ufeff+/, '') : repair.text;
  const written = isEscaped ? escapeAll(restored) : restored;
  const meant = restored === '' ? 'a BOM' : quote(restored);
  return {
    at: start,
    through: end,
    message: `${quote(damaged)} looks like ${meant} read as ${titleOf(repair.misreadAs)}`,

    edit: repair.isLossy ? undefined : replacing(start, end, Buffer.from(written)),
  };
}

function quote(text: string): string {
  if (text.length <= LONGEST_QUOTE) return `"${text}"`;
  return `"${text.slice(0, LONGEST_QUOTE).toWellFormed()}…"`;
}
