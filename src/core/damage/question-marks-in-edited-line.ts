// Marks on a line that was edited too. A word with ASCII letters is known by those. A word in
// another script leaves only its length, so it is known by the lengths of the words around it.
import { groupBy } from '../list';
import { once, remember } from '../remember';
import { hasMark } from '../text/marks';
import { charactersLost, couldBeTyped, hitOfMarks, maskOf, masksAfterLoss } from './question-marks';
import {
  MOST_RIVALS,
  TOUCHABLE_RUN,
  touchableWordsIn,
  type Hit,
  type Line,
  type Saving,
  type Versions,
  type Word,
} from './versions';

/** A stretch of words that damage can touch: all those of a line, or of a phrase in it. */
interface Passage {
  line: Line;
  words: Word[];
}

const FEW_RIVALS = 5;
/** What stands between the words of one phrase. */
const INSIDE_PHRASE = /^[ ,.:!-]{1,3}$/;
/** An edited line keeps at least this share of its ASCII words. */
const SHARE_OF_SAME_LINE = 0.5;

function keyOf(words: Word[]): string {
  return words.map(({ text }) => text).join(' ');
}

function phrasesOf({ line, words }: Passage): Passage[] {
  const phrases: Passage[] = [];
  let end = 0;
  for (const word of words) {
    const last = phrases.at(-1);
    if (last && INSIDE_PHRASE.test(line.text.slice(end, word.start))) last.words.push(word);
    else phrases.push({ line, words: [word] });
    end = word.start + word.text.length;
  }
  return phrases;
}

function indexByMask<Item>(
  items: Iterable<Item>,
  textOf: (item: Item) => string,
  savedIn: string | undefined,
): Map<string, Item[]> {
  const index = new Map<string, Item[]>();
  for (const item of items) {
    for (const mask of masksAfterLoss(textOf(item), savedIn)) {
      remember(index, mask, () => []).push(item);
    }
  }
  return index;
}

/** `added` are the lines that no simpler search has explained. */
export function wordHits(versions: Versions, added: Line[], { savedIn }: Saving): Map<Line, Hit[]> {
  const passageOf = (line: Line) => ({ line, words: touchableWordsIn(line.text) });
  const marked = (lines: Line[]) => lines.filter(({ text }) => hasMark(text)).map(passageOf);
  const news = marked(added);
  const hits = new Map<Line, Hit[]>();
  if (news.length === 0) return hits;

  const olds = versions.removed.map(passageOf);
  const allNews = marked(versions.added);
  const byLine = passageMatcher(olds, allNews, savedIn);
  const byPhrase = once(() =>
    passageMatcher(olds.flatMap(phrasesOf), allNews.flatMap(phrasesOf), savedIn),
  );
  const byWord = once(() => wordMatcher(versions, olds, savedIn));
  const wordsOf = ({ text }: Line) => touchableWordsIn(text).map((word) => word.text);
  const addedWords = once(() => new Set(versions.added.flatMap(wordsOf)));
  function hitsIn(passage: Passage): Hit[] {
    const whole = byLine(passage);
    if (whole?.length) return whole;
    return phrasesOf(passage).flatMap(
      (phrase) => byPhrase()(phrase) ?? phrase.words.flatMap((word) => byWord()(phrase.line, word)),
    );
  }
  for (const passage of news) {
    const isNew = ({ start, end, was }: Hit) => {
      const word = passage.line.text.slice(start, end);
      if (/[A-Za-z]|^\?{2,}$/.test(word) && versions.oldWords().has(word)) return false;
      // Question marks have not taken the place of a word that the edited lines still have.
      return was === undefined || !/^\?+$/.test(word) || !addedWords().has(was);
    };
    hits.set(passage.line, hitsIn(passage).filter(isNew));
  }
  return hits;
}

function passageMatcher(
  olds: Passage[],
  news: Passage[],
  savedIn: string | undefined,
): (passage: Passage) => Hit[] | undefined {
  const index = indexByMask(olds, ({ words }) => keyOf(words), savedIn);
  const claims = groupBy(news, ({ words }) => maskOf(keyOf(words)));
  return (passage) => {
    const { line, words } = passage;
    const mask = maskOf(keyOf(words));
    const rivals = index.get(mask) ?? [];
    // Among too many, none will be chosen, and a few are enough to show the damage.
    const fits = rivals
      .slice(0, rivals.length > MOST_RIVALS ? FEW_RIVALS : undefined)
      .filter((old) => charactersLost(keyOf(old.words), keyOf(words), savedIn)?.length);
    const inPlace = fits.filter((old) => isSamePlace(old, passage));
    const [first] = inPlace;
    if (!first) return undefined;
    // With more damaged passages than old ones, some are new, and nothing says which.
    const mayBeNew =
      (claims.get(mask)?.length ?? 0) > rivals.length && !words.every(hasKnownLetters);
    const likeliest = rivals.length > MOST_RIVALS || mayBeNew ? undefined : likeliestOf(fits, line);
    const old =
      likeliest && inPlace.find(({ words: own }) => keyOf(own) === keyOf(likeliest.words));
    return words.flatMap((word, number) => {
      if (word.text === (old ?? first).words[number]?.text) return [];
      const hit = hitOfMarks(line.text, word, old?.words[number]?.text);
      // On an edited line, a lone question mark is mostly an operator.
      const isLone = hit.isWeak && !hasKnownLetters(word);
      return isLone ? { ...hit, needsCorroboration: true } : hit;
    });
  };
}

/** Whether each damaged word's letters, or else the text around it, show it to be the old one. */
function isSamePlace(old: Passage, { line, words }: Passage): boolean {
  const [first, second] = words;
  // A row of question marks in quotes fits any old word of its length.
  const isLoneRow = !second && /^\?+$/.test(first?.text ?? '');
  if (isLoneRow && sharedShare(old.line, line) < SHARE_OF_SAME_LINE) return false;
  return words.every((word, number) => {
    const was = old.words[number] ?? word;
    if (was.text === word.text || hasKnownLetters(word)) return true;
    return hasSameSurroundings({ line: old.line, word: was }, { line, word });
  });
}

/** Of several passages that fit, only the ASCII around them can tell one. */
function likeliestOf(fits: Passage[], line: Line): Passage | undefined {
  const isAlike = (a: Passage, b: Passage) => keyOf(a.words) === keyOf(b.words);
  const ranked = fits.map((fit) => ({
    fit,
    share: fits.length > 1 ? sharedShare(fit.line, line) : 1,
  }));
  const [best, ...rest] = ranked.sort((a, b) => b.share - a.share);
  const rival = best && rest.find(({ fit }) => !isAlike(fit, best.fit));
  if (!best || !rival) return best?.fit;
  // The edit may have changed the very word that set the right line apart.
  const isTold = best.share === 1 && rival.share < 1 && asciiWordsOf(best.fit.line).length > 0;
  // A short line is whole in any longer one.
  const sharedWords = ({ fit, share }: typeof best) => share * asciiWordsOf(fit.line).length;
  const isOutdone = rest.some(
    (other) => !isAlike(other.fit, best.fit) && sharedWords(other) > sharedWords(best),
  );
  return isTold && !isOutdone ? best.fit : undefined;
}

function wordMatcher(
  versions: Versions,
  olds: Passage[],
  savedIn: string | undefined,
): (line: Line, word: Word) => Hit[] {
  const oldWords = versions.oldWords();
  const removed = new Set(olds.flatMap(({ words }) => words.map(({ text }) => text)));
  const index = indexByMask(oldWords, (word) => word, savedIn);
  return (line, word) => {
    // A word of another script leaves only its length, which matches nothing by itself.
    if (!hasMark(word.text) || /^\?+$/.test(word.text) || oldWords.has(word.text)) return [];
    const rivals = index.get(maskOf(word.text)) ?? [];
    const fits = rivals
      .slice(0, MOST_RIVALS)
      .filter((was) => charactersLost(was, word.text, savedIn));
    const isKnown = hasKnownLetters(word);
    if (!fits.some((was) => removed.has(was)) || (!isKnown && couldBeTyped(word.text))) return [];
    const isCertain = isKnown && fits.length === 1 && rivals.length <= MOST_RIVALS;
    return [hitOfMarks(line.text, word, isCertain ? fits[0] : undefined)];
  };
}

// What shows that a damaged word stands where an old one stood.

interface WordInLine {
  line: Line;
  word: Word;
}

const FEWEST_KNOWN_LETTERS = 2;
/** So many characters around a word must be as they were, with some on each side. */
const FEWEST_AROUND = 4;
const REACH = 40;
/** Only the start of a line that is longer than this tells which one it is. */
const LONGEST_COMPARED = 2000;

/** `M?ller` is matched to `Müller` by the letters that are left. */
function hasKnownLetters({ text }: Word): boolean {
  const letters = text.replace(/[^A-Za-z]/g, '').length;
  return letters >= Math.max(FEWEST_KNOWN_LETTERS, text.length / 2);
}

/** What stands on each side of a word, from the word outwards, as damage would leave it. */
function sidesOf({ line: { text }, word }: WordInLine): { before: string[]; after: string[] } {
  const end = word.start + word.text.length;
  const outline = (stretch: string) => [...stretch.replace(TOUCHABLE_RUN, '?')];
  return {
    before: outline(text.slice(Math.max(0, word.start - REACH), word.start)).reverse(),
    after: outline(text.slice(end, end + REACH)),
  };
}

function sharedLength(old: string[], now: string[]): number {
  const differing = old.findIndex((char, index) => char !== now[index]);
  return differing < 0 ? old.length : differing;
}

function hasSameSurroundings(old: WordInLine, now: WordInLine): boolean {
  const [was, is] = [sidesOf(old), sidesOf(now)];
  const before = sharedLength(was.before, is.before);
  const after = sharedLength(was.after, is.after);
  const touchesAlike =
    (before > 0 || was.before.length === 0) && (after > 0 || was.after.length === 0);
  const all = was.before.length + was.after.length;
  const ownLetters = now.word.text.replace(/[^A-Za-z]/g, '').length;
  if (all + ownLetters >= FEWEST_AROUND) {
    return touchesAlike && before + after + ownLetters >= FEWEST_AROUND;
  }
  // So little shows the place only if it is all that the line has now, too.
  const joined = (sides: typeof was) =>
    `${sides.before.join('').trim()}?${sides.after.join('').trim()}`;
  return joined(was) === joined(is);
}

function asciiWordsOf({ text }: Line): string[] {
  return text.slice(0, LONGEST_COMPARED).match(/\w+/g) ?? [];
}

/** The share of an old line's ASCII words that a new one has. */
function sharedShare(old: Line, line: Line): number {
  const own = new Set(asciiWordsOf(line));
  const words = asciiWordsOf(old);
  return words.length === 0 ? 1 : words.filter((word) => own.has(word)).length / words.length;
}
