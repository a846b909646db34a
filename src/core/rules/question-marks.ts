import { earlierVersions } from '../policy/facts';
import { MASK } from '../damage/unmatched';
import { holds, lines } from '../text/blocks';
import { linesOfAll } from '../text/same-lines';
import type { Rule } from './rule';

const STRING = /"((?:\\.|[^"\\])*)"|'((?:\\.|[^'\\])*)'|`([^`]*)`/;
const TEXT_OF_ELEMENT = />([^<>]*)<\//;
const STRING_OR_TEXT = new RegExp(`${STRING.source}|${TEXT_OF_ELEMENT.source}`, 'g');
const ONLY_MARKS = /^[\s.,:;!()[\]-]*\?\?[?\s.,:;!()[\]-]*$/;
/** Bytes in a pattern, as in `48 8B ?? ??`, are all two marks long, and words are not. */
const ROW_OF_WORDS = /(?<![^\s(])\?{2,}[.,:!]? (?:\?[.,:!]? )?\?{2,}(?:[.,:!]? \?+)*/g;

export const questionMarks: Rule = {
  id: 'question-marks',
  severity: 'warn',
  wakesFor: ['new-question-marks'],
  explanation: {
    finds:
      "A new line with a string or an element's text that is only question marks, or with a row " +
      'of such words. `--all` does not report it.',
    example: 'A script adds `"save": "??????"` to a file of translations.',
    cause: 'A tool wrote text in an encoding that lacks its characters, before it was ever staged.',
    fix: 'It changes nothing, because no version of the file has the text.',
    cure: 'Type the text again, and make the tool write UTF-8. ',
    recipes: 'writing',
  },

  *check({ input, profile }) {
    if (!input.history.isChange || input.history.uncompared || !holds(profile.text, '??')) return;
    const old = linesOfAll(earlierVersions(input), trimmed);
    for (const { offset, bytes } of lines(profile.text)) {
      const index = bytes.includes('??') ? indexOfMarks(bytes.toString('latin1')) : undefined;
      if (index === undefined || old.has(trimmed(bytes))) continue;
      yield {
        at: offset + index,
        message: 'question marks in the place of text',
        hint: 'A tool may have saved new text in an encoding that lacks its characters.',
      };
    }
  },
};

function trimmed(line: Buffer): string {
  return line.toString('latin1').trim();
}

function indexOfMarks(line: string): number | undefined {
  for (const { index, 1: double, 2: single, 3: back, 4: ofElement } of line.matchAll(
    STRING_OR_TEXT,
  )) {
    const text = double ?? single ?? back ?? ofElement ?? '';
    if (ONLY_MARKS.test(text) && !MASK.test(text)) return line.indexOf('??', index);
  }
  return [...line.matchAll(ROW_OF_WORDS)].find(([row]) => row.includes('???'))?.index;
}
