import { titleOf } from '../text/encodings';
import { repairOf, suspectLines } from '../text/mojibake';
import type { Profile } from '../text/profile';
import { replacing, type Finding, type Rule } from './rule';

const SHOWN = 24;

export const mojibake: Rule = {
  id: 'mojibake',
  severity: 'warn',
  unsafe: true,
  aboutCharacters: true,
  check: ({ profile }) => (profile.ascii || !profile.decoded ? [] : damagedLines(profile)),
};

function* damagedLines({ text }: Profile): Generator<Finding> {
  for (const { offset, bytes } of text()) {
    for (const { line, index } of suspectLines(bytes)) {
      const repair = repairOf(line);
      if (!repair) continue;
      const start = offset + index + Buffer.byteLength(line.slice(0, repair.start));
      const damaged = line.slice(repair.start, repair.end);
      const end = start + Buffer.byteLength(damaged);
      // A BOM that was misread is no character of the text.
      const restored = repair.start === 0 ? repair.text.replace(/^\ufeff+/, '') : repair.text;
      const short = (whole: string) =>
        whole.length > SHOWN ? `${whole.slice(0, SHOWN).toWellFormed()}…` : whole;
      yield {
        at: start,
        through: end,
        message: `"${short(damaged)}" looks like ${restored ? `"${short(restored)}"` : 'a BOM'} read as ${titleOf(repair.misreadAs)}`,
        hint: "Windows PowerShell's Get-Content reads UTF-8 with no BOM as ANSI.",
        edit: replacing(start, end, Buffer.from(restored)),
      };
    }
  }
}
