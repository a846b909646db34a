// The closed table of the keys that fix the encoding of files. docs/file-types.md comes from it.
import { ASP_NET_EXTENSIONS, C_EXTENSIONS, JSP_EXTENSIONS } from '../filetypes/extensions';
import { encodingNamed, WINDOWS_PAGES } from '../text/encodings';
import {
  settingsOfEclipse,
  settingsOfEditorconfig,
  settingsOfIntelliJ,
  settingsOfVsCode,
  type NamedEncoding,
} from './editor-settings';
import {
  CHARSET_WORDS,
  ENCODING_NAME,
  IN_TEX,
  mayHoldMention,
  mentionsIn,
  nameAfter,
} from './mentions';

export interface PinKind {
  /** These two complete "pom.xml:2 …" and "It holds for …" in messages and in the manual. */
  does: string;
  holdsFor: string;
  /** The files that may hold it, in the words of the manual. */
  keptIn: string;
  /** Matches the end of their paths. They govern the folder that stands before the match. */
  holder: RegExp;
  /** The extensions that it holds for. With none, it holds for any file. */
  extensions?: string[];
  /** It holds for the whole repository, but only for files in the encoding that it names. */
  isSiteWide?: true;
  /** It may speak of a database or a download. That holds `--fix` back, and `convert` lists it. */
  isGuess?: true;
  /** A build reads its files in no other encoding, so `init` demands this one. */
  isOfBuild?: true;
  /** It also holds for a file of these types that its holders open by name. */
  opens?: string[];
  /** A BOM overrules it, so it also keeps the BOM of the files that it holds for. */
  yieldsToBom?: true;
  /** It tells no program but an editor. */
  isOfEditor?: true;
  /** Its reader's spelling of each encoding that `convert` can make it name. */
  names: Partial<Record<string, string>>;
  settingsIn(text: string): Iterable<NamedEncoding>;
}

const SERVER_PAGES = [
  ...['php', 'php3', 'php4', 'php5', 'phtml', 'inc', 'asp', 'asa', 'cfm', 'cgi', 'cshtml'],
  ...JSP_EXTENSIONS,
  ...ASP_NET_EXTENSIONS,
];
const TEMPLATES = ['htm', 'html', 'shtml', 'xhtml', 'tpl', 'tmpl', 'twig', 'vm', 'ftl', 'erb'];
const PERL = ['cgi', 'fcgi', 'psgi', 'pl', 'pm'];
export const PAGES = [...SERVER_PAGES, ...TEMPLATES, ...PERL];
const SERVED_BESIDE_PAGES = ['js', 'css', 'less', 'scss'];
export const LANGUAGE_FILES = ['ini', 'lng'];
const TEX = ['tex', 'ltx', 'cls', 'sty', 'dtx'];

/** With `if (charset == 'gbk') query('SET NAMES gbk')`, a program handles each encoding. */
const AFTER_COMPARISON = /\bif\b.*(?:[=!]=|\beq\b)\s*["']/;
const XML_COMMENT = /<!--[^]*?(?:-->|$)/g;
const LINE_COMMENT = /^[ \t]*(?:\/\/|#).*/gm;
const TEX_COMMENT = /(?<!\\)%.*/g;
const EQUALS = '\\s{0,9}=\\s{0,9}["\']?';

/** `isSure` is what must stand before a name on its line, for that to be rewritten. */
function searching(source: string, comments: RegExp, isSure = /^/): PinKind['settingsIn'] {
  const pattern = new RegExp(source, 'dgi');
  return function* (text) {
    if (!mayHoldMention(text)) return;
    for (const { start, encoding, lead } of mentionsIn(blanked(text, comments), pattern)) {
      if (!AFTER_COMPARISON.test(lead)) {
        yield { at: start, encoding, isDoubtful: !isSure.test(lead) };
      }
    }
  };
}

/** The same text with spaces in some places, so that its offsets hold. */
function blanked(text: string, places: RegExp): string {
  return text.replace(places, (place) => ' '.repeat(place.length));
}

/** A key may hold the name itself, or a property such as `${source.encoding}` that does. */
function withProperties(
  key: string,
  definitionOf: (name: string) => string,
  passedOver: RegExp,
): PinKind['settingsIn'] {
  return (text) => {
    const uses = blanked(text, passedOver).matchAll(
      new RegExp(`(?:${key})\\$\\{([\\w.-]+)\\}`, 'g'),
    );
    const definitions = Array.from(uses, ([, name = '']) =>
      definitionOf(name.replaceAll('.', '\\.')),
    );
    return searching(`(?:${[key, ...definitions].join('|')})${ENCODING_NAME}`, passedOver)(text);
  };
}

const MAVEN_KEY = '<(?:project\\.build\\.sourceEncoding|encoding)>\\s{0,99}';
/** In any other plugin than these, `<encoding>` does not speak of sources. */
const READS_SOURCES = '(?:maven-compiler|maven-javadoc|scala-maven|gmavenplus)-plugin';
const OTHER_PLUGIN = `<plugin>(?!(?:(?!</plugin>)[^]){0,400}${READS_SOURCES})[^]*?(?:</plugin>|$)`;
const NOT_OF_SOURCES = new RegExp(`${XML_COMMENT.source}|${OTHER_PLUGIN}`, 'g');
const ANT_KEY = '<javac\\b[^>]{0,2000}?\\sencoding=["\']';

/** hunspell writes windows-1251 as `microsoft-cp1251`, and reads ISO-8859-1 unless it is told. */
function settingsOfAffixFile(text: string): NamedEncoding[] {
  const set = /^SET[ \t]+(?:microsoft-)?(\S+)/m.exec(text);
  const at = set?.index ?? 0;
  const encoding = encodingNamed(set?.[1] ?? 'iso-8859-1');
  // The holder's path less its extension stands where another pin has its folder.
  return encoding ? ['.aff', '.dic'].map((within) => ({ at, encoding, within })) : [];
}

function fileNamed(names: string): RegExp {
  return new RegExp(`(?<![^/])(?:${names})$`, 'i');
}

/** No folder is taken from this one, so it need not match a whole name, and is far quicker. */
function fileOfSite(extensions: string[], names: string[] = []): RegExp {
  const ends = [`\\.(?:${extensions.join('|')})`, ...names.map((name) => `(?<![^/])${name}`)];
  return new RegExp(`(?:${ends.join('|')})$`, 'i');
}

const UTF_8 = { 'utf-8': 'UTF-8' };
const NAMES_IN_JAVA = {
  ...UTF_8,
  ...Object.fromEntries(WINDOWS_PAGES.map((page) => [`windows-${page}`, `windows-${page}`])),
  ...{ 'iso-8859-1': 'ISO-8859-1', gbk: 'GBK', shift_jis: 'windows-31j', 'euc-jp': 'EUC-JP' },
};
const JAVA = {
  does: 'names it as the source encoding',
  holdsFor: 'the Java, Groovy and Scala sources below',
  extensions: ['java', 'groovy', 'scala'],
  isOfBuild: true as const,
  names: NAMES_IN_JAVA,
};
const EDITOR = {
  does: 'tells the editor to open files in it',
  holdsFor: 'the files that it covers',
  isOfEditor: true as const,
};
const SITE = {
  does: 'sets it as the charset of the site',
  holdsFor:
    "the repository's pages, templates, scripts, style sheets and language files, and the " +
    'data files that a server page names',
  extensions: [...SERVER_PAGES, ...TEMPLATES, ...SERVED_BESIDE_PAGES, ...LANGUAGE_FILES],
  isSiteWide: true as const,
  names: UTF_8,
};

const CHARSET_OF_HTML = `(?:text/html;\\s{0,9}|<meta\\s{1,9})charset${EQUALS}\\\\?["']?`;
/** The same words also start a mail, unless a page is surely sent. */
const SENDS_PAGE = /\bheader\s*\(|<meta\s|contentType\s*[=(]|\bprint\s*\(?\s*["']/i;
const KEYS_OF_SERVERS = [
  '(?<![^\\n])[ \\t]*AddDefaultCharset[ \\t]+"?',
  'default_charset[ \\t="]{1,9}',
  `(?<=<globalization\\b[^>]{0,400})\\b(?:file|request|response)Encoding${EQUALS}`,
  '<page-encoding>\\s{0,99}',
];
const SERVER_SETTINGS = ['\\.htaccess', 'web\\.config', 'php\\.ini', '\\.user\\.ini'];
const OF_RESPONSE = '(?:page|response|request|file|character|internal_)encoding';
/** A servlet filter's `encoding` parameter, and Struts' `i18n.encoding` */
const OF_SERVLETS = [
  'encoding</param-name>\\s{0,99}<param-value>\\s{0,99}',
  '<(?:request|response)-character-encoding>\\s{0,99}',
  `i18n\\.encoding(?:["']\\s{1,99}value)?${EQUALS}`,
];

export const PIN_KINDS: PinKind[] = [
  {
    ...JAVA,
    keptIn: "`pom.xml`, as `project.build.sourceEncoding` or the compiler's `encoding`",
    holder: fileNamed('pom\\.xml'),
    settingsIn: withProperties(MAVEN_KEY, (name) => `<${name}>\\s{0,99}`, NOT_OF_SOURCES),
  },
  {
    ...JAVA,
    keptIn: "Gradle's `options.encoding`, or NetBeans' `source.encoding`",
    holder: fileNamed('build\\.gradle(?:\\.kts)?|nbproject/project\\.properties'),
    settingsIn: searching(
      nameAfter('(?:options\\*?|(?<![^\\n])source)\\.encoding(?:\\.set)?'),
      LINE_COMMENT,
    ),
  },
  {
    ...JAVA,
    keptIn: "The `encoding` of `javac` in Ant's `build.xml`",
    holder: fileNamed('build\\.xml'),
    settingsIn: withProperties(
      ANT_KEY,
      (name) => `name=["']${name}["']\\s{1,99}value=["']`,
      XML_COMMENT,
    ),
  },
  {
    does: 'tells the compiler to read it',
    holdsFor: 'the C and C++ sources below',
    keptIn: 'A Makefile, a CMake file or a `.vcxproj`, with `-finput-charset` or `/source-charset`',
    // A build includes the files of its folder `cmake`.
    holder: fileNamed(
      '(?:GNU)?makefile(?:\\.\\w+)?|CMakeLists\\.txt|' +
        '(?:cmake/)?[^/]*\\.cmake|[^/]*\\.(?:mk|vcxproj)',
    ),
    extensions: C_EXTENSIONS,
    isOfBuild: true,
    names: { 'utf-8': 'utf-8' },
    settingsIn: searching(
      `(?:-finput-charset=|[/-]source-charset:\\.?)${ENCODING_NAME}`,
      LINE_COMMENT,
      /[^.]$/,
    ),
  },
  {
    does: 'tells the compiler to read it',
    holdsFor: 'the C#, Visual Basic and F# sources below',
    keptIn: 'A .NET project or `Directory.Build.props`, with `<CodePage>`',
    holder: fileNamed('[^/]*\\.(?:cs|vb|fs)proj|Directory\\.Build\\.props'),
    extensions: ['cs', 'vb', 'fs'],
    yieldsToBom: true,
    names: { 'utf-8': '65001' },
    settingsIn: searching(`<CodePage>\\s{0,99}${ENCODING_NAME}`, XML_COMMENT),
  },
  {
    does: 'tells TeX to read it',
    holdsFor: 'the TeX, class and BibTeX files below',
    keptIn: 'A TeX file that loads `inputenc`, or starts a `CJK` environment',
    holder: fileNamed(`[^/]*\\.(?:${TEX.join('|')})`),
    extensions: [...TEX, 'bib', 'bbl'],
    isOfBuild: true,
    names: { 'utf-8': 'utf8' },
    // Under the CJK package, the fonts belong to the encoding.
    settingsIn: searching(IN_TEX, TEX_COMMENT, /\[$/),
  },
  {
    ...SITE,
    keptIn: 'The `Content-Type` or `<meta>` of the HTML that a server page sends',
    holder: fileOfSite(SERVER_PAGES),
    opens: ['txt', 'dat', 'csv', 'sql', 'json'],
    settingsIn: searching(
      `(?:${CHARSET_OF_HTML}|pageEncoding${EQUALS})${ENCODING_NAME}`,
      LINE_COMMENT,
      new RegExp(`${SENDS_PAGE.source}|pageEncoding`, 'i'),
    ),
  },
  {
    ...SITE,
    keptIn: 'The same in a Perl script or module',
    holdsFor: 'the same, and Perl files',
    holder: fileOfSite(PERL),
    extensions: [...PERL, ...TEMPLATES, ...SERVED_BESIDE_PAGES],
    settingsIn: searching(
      `(?:${CHARSET_OF_HTML}|[\\s(,]-charset\\s{0,9}=>\\s{0,9}["'])${ENCODING_NAME}`,
      LINE_COMMENT,
      SENDS_PAGE,
    ),
  },
  {
    ...SITE,
    keptIn: '`AddDefaultCharset`, `default_charset`, `<globalization>` or `<page-encoding>`',
    holdsFor: 'the same',
    holder: fileNamed([...SERVER_SETTINGS, 'web\\.xml'].join('|')),
    settingsIn: searching(`(?:${KEYS_OF_SERVERS.join('|')})${ENCODING_NAME}`, XML_COMMENT),
  },
  {
    ...SITE,
    keptIn: 'Any other charset or code page in a server page, `web.xml` or the settings of Struts',
    holdsFor: 'the same, but only against `--fix`',
    holder: fileOfSite(SERVER_PAGES, ['web\\.xml', 'struts\\.(?:xml|properties)']),
    isGuess: true,
    names: {},
    opens: ['txt', 'dat', 'csv', 'sql', 'json'],
    settingsIn: searching(
      [
        `(?:${OF_SERVLETS.join('|')})${ENCODING_NAME}`,
        nameAfter(`${CHARSET_WORDS}|${OF_RESPONSE}`),
      ].join('|'),
      LINE_COMMENT,
    ),
  },
  {
    does: 'tells hunspell to read it',
    holdsFor: 'itself, and the `.dic` file of the same name',
    keptIn: 'An `.aff` file, with its `SET` line or with none',
    holder: /\.aff$/,
    isOfBuild: true,
    extensions: ['aff', 'dic'],
    // Its flags are bytes, which a new name would not mend.
    names: {},
    settingsIn: settingsOfAffixFile,
  },
  {
    does: 'tells R to read it',
    holdsFor: "the package's code, help pages and vignettes",
    keptIn: "An R package's `DESCRIPTION`",
    holder: fileNamed('DESCRIPTION'),
    extensions: ['r', 'rd', 'rnw', 'rmd'],
    names: { ...UTF_8, 'iso-8859-1': 'latin1', 'iso-8859-2': 'latin2' },
    isOfBuild: true,
    settingsIn: searching(`(?<![^\\n])Encoding:[ \\t]*${ENCODING_NAME}`, LINE_COMMENT),
  },
  {
    ...EDITOR,
    keptIn: '`.vscode/settings.json`',
    holder: fileNamed('\\.vscode/settings\\.json'),
    names: { 'utf-8': 'utf8', 'utf-16le': 'utf16le', 'windows-1252': 'windows1252' },
    settingsIn: settingsOfVsCode,
  },
  {
    ...EDITOR,
    keptIn: "Eclipse's `.settings`",
    holder: fileNamed('\\.settings/org\\.eclipse\\.core\\.resources\\.prefs'),
    names: NAMES_IN_JAVA,
    settingsIn: settingsOfEclipse,
  },
  {
    ...EDITOR,
    keptIn: '`.idea/encodings.xml`',
    holder: fileNamed('\\.idea/encodings\\.xml'),
    names: NAMES_IN_JAVA,
    settingsIn: settingsOfIntelliJ,
  },
];

/** A static page says how its scripts are read, but holds nothing back. It moves with its site. */
const CHARSET_OF_PAGE: PinKind = {
  ...SITE,
  keptIn: "A page's `<meta>`",
  holder: fileOfSite(TEMPLATES),
  extensions: [],
  settingsIn: searching(CHARSET_OF_HTML + ENCODING_NAME, XML_COMMENT, SENDS_PAGE),
};

/** To `--fix` this is a setting, and no pin. */
const CHARSET_OF_EDITORCONFIG: PinKind = {
  ...EDITOR,
  keptIn: '`.editorconfig`',
  holder: fileNamed('\\.editorconfig'),
  names: { 'utf-8': 'utf-8', 'utf-16le': 'utf-16le', 'iso-8859-1': 'latin1' },
  settingsIn: settingsOfEditorconfig,
};

export const KINDS_THAT_MOVE = [
  ...PIN_KINDS.filter(({ isGuess }) => !isGuess),
  CHARSET_OF_PAGE,
  CHARSET_OF_EDITORCONFIG,
];
