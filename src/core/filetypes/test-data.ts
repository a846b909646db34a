// Tells by its path whether a file's odd bytes may be what a test is about.

const DATA_FOLDERS = [
  '(?:test[-_]?)?fixtures?',
  'test[-_][\\w.-]+',
  'test[-_ ]?(?:data|files|inputs?|resources|assets|cases|vectors|samples)',
  'snapshots?|goldens?|baselines|corpus|cassettes',
];
const TEST_FOLDERS = 't|tests?|testing|testsuite|specs?|[\\w.]+[._-]tests?';
/** These hold data only below a test folder, as src/test/resources and Git's t/t5100 do. */
const DATA_IN_TESTS = 'data|resources|assets|inputs?|expected|samples|files|t\\d{3,}';

/** A pattern compiles sooner if it is tied to the start, and is for a path in lower case. */
const folderNamed = (names: string) => new RegExp(`^(?:[^/]*/)*?_{0,2}(?:${names})_{0,2}/`);
const DATA_FOLDER = folderNamed(DATA_FOLDERS.join('|'));
const TEST_FOLDER = folderNamed(TEST_FOLDERS);
const EXAMPLE_FOLDER = folderNamed('playgrounds?|examples?|samples?');
const DATA_FOLDER_IN_TESTS = folderNamed(DATA_IN_TESTS);

/** Each matches whole words of a path in lower case, with hyphens between them. */
const NAMES_OF_ENCODINGS = {
  unicode: '(?:utf|ucs)-?\\d+\\w*|(?:no|with)?boms?',
  codePage: '(?:cp|windows|win|ibm)-?\\d{3,4}|125\\d|koi8\\w*|macroman',
  iso: '(?:iso)?8859\\d*|iso-?2022\\w*|latin-?\\d',
  cjk: 'euc(?:jp|kr|cn)?|s-?jis|shift-?jis|gbk|gb-?2312|gb-?18030|big-?5',
};
/** Among examples, these words mostly mean something else. */
const NAMES_IN_TESTS = {
  general: 'unicode|ansi|encodings?|encoded|charsets?|code-?pages?|mojibake|i18n',
  ending: 'crlf|lf|cr|eols?|new-?lines?|line-?endings?|dos',
};
const anyWordOf = (names: object) => new RegExp(`\\b(?:${Object.values(names).join('|')})\\b`);
const NAMES_AN_ENCODING = anyWordOf(NAMES_OF_ENCODINGS);
const NAMES_A_FORM = anyWordOf({ ...NAMES_OF_ENCODINGS, ...NAMES_IN_TESTS });

/** The rest of a path after the first folder of some kind. */
function below(folder: RegExp, path: string): string {
  const match = folder.exec(inLowerCase(path));
  return match ? path.slice(match.index + match[0].length) : '';
}

/** Only its ASCII letters change, so it keeps its length. */
function inLowerCase(path: string): string {
  return path.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());
}

function wordsOf(path: string): string {
  return path.replace(/(?<=[a-z\d])(?=[A-Z])|[\W_]+/g, '-').toLowerCase();
}

export function isInTestFolder(path: string): boolean {
  return TEST_FOLDER.test(inLowerCase(path));
}

function isInDataFolder(path: string): boolean {
  const lower = inLowerCase(path);
  return DATA_FOLDER.test(lower) || DATA_FOLDER_IN_TESTS.test(below(TEST_FOLDER, lower));
}

export function isTestData(path: string): boolean {
  if (isInDataFolder(path)) return true;
  const inTests = below(TEST_FOLDER, path);
  if (inTests && NAMES_A_FORM.test(wordsOf(inTests))) return true;
  const inExamples = below(EXAMPLE_FOLDER, path);
  return inExamples !== '' && NAMES_AN_ENCODING.test(wordsOf(inExamples));
}
