// The table of the files that fix the encoding of other files. docs/file-types.md comes from it.
import { ASP_NET_EXTENSIONS, C_EXTENSIONS, JSP_EXTENSIONS } from '../filetypes/extensions';
import {
  CHARSET_WORDS,
  ENCODING_NAME,
  IN_TEX,
  mayHoldMention,
  mentionsIn,
  nameAfter,
} from './mentions';
import { encodingNamed } from '../text/encodings';
import { settingsOfEclipse, settingsOfIntelliJ, settingsOfVsCode } from './editor-settings';
import type { NamedEncoding } from './editor-settings';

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
  /** More files in which a move leaves the old name, though they pin nothing. */
  alsoNamedIn?: RegExp;
  /** A build reads its files in no other encoding, so `init` demands this one. */
  isOfBuild?: true;
  /** It also holds for a file of these types that its holders open by name. */
  opens?: string[];
  /** A BOM overrules it, so it also keeps the BOM of the files that it holds for. */
  yieldsToBom?: true;
  /** It tells no program but an editor. */
  isOfEditor?: true;
  /** Where it has names of its own: all the encodings that `convert` can make it name. */
  names?: Record<string, string>;
  settingsIn(text: string): Iterable<NamedEncoding>;
}

const SERVER_PAGES = [
  ...['php', 'php3', 'php4', 'php5', 'phtml', 'inc', 'asp', 'asa', 'cfm', 'cgi', 'cshtml'],
  ...JSP_EXTENSIONS,
  ...ASP_NET_EXTENSIONS,
];
const TEMPLATES = ['htm', 'html', 'shtml', 'xhtml', 'tpl', 'tmpl', 'twig', 'vm', 'ftl', 'erb'];
const SCRIPTS_AND_STYLES = ['js', 'css', 'less', 'scss'];
const PERL = ['cgi', 'fcgi', 'psgi', 'pl', 'pm'];
const TEX = ['tex', 'ltx', 'cls', 'sty', 'dtx'];

/** With `if (charset == 'gbk') query('SET NAMES gbk')`, a program handles each encoding. */
const AFTER_COMPARISON = /\bif\b.*(?:[=!]=|\beq\b)\s*["']/;
const XML_COMMENT = /<!--[^]*?(?:-->|$)/g;
const LINE_COMMENT = /^[ \t]*(?:\/\/|#).*/gm;
const TEX_COMMENT = /(?<!\\)%.*/g;

/** `<project.build.sourceEncoding>GBK<`, but not the encoding of reports or of properties */
const MAVEN_ELEMENT = '<(?![\\w.]*(?:output|doc|properties))[\\w.-]{0,40}(?:encoding|charset)>';
const MAVEN = `${MAVEN_ELEMENT}\\s{0,99}${ENCODING_NAME}`;
/** `<javac encoding="GBK"`, and `<property name="source.encoding" value="GBK"` */
const ANT = `(?:<javac\\b[^>]{0,2000}?\\sencoding|encoding["']\\s{1,99}value)=["']${ENCODING_NAME}`;
/** A servlet filter's `encoding` parameter, `<page-encoding>`, and Struts' `i18n.encoding` */
const OF_SERVLETS = [
  'encoding</param-name>\\s{0,99}<param-value>\\s{0,99}',
  '<(?:page|request-character|response-character)-encoding>\\s{0,99}',
  'i18n\\.encoding(?:["\']\\s{1,99}value)?\\s{0,9}=\\s{0,9}["\']?',
];
const OF_RESPONSE = '(?:page|response|request|file|character|internal_)encoding';

function searching(source: string, comments: RegExp): PinKind['settingsIn'] {
  const pattern = new RegExp(source, 'dgi');
  return function* (text) {
    if (!mayHoldMention(text)) return;
    const live = text.replace(comments, (comment) => ' '.repeat(comment.length));
    for (const { start, encoding, lead } of mentionsIn(live, pattern)) {
      if (!AFTER_COMPARISON.test(lead)) yield { at: start, encoding };
    }
  };
}

/** hunspell writes windows-1251 as `microsoft-cp1251`, and reads ISO-8859-1 unless it is told. */
function settingsOfAffixFile(text: string): NamedEncoding[] {
  const set = /^SET[ \t]+(?:microsoft-)?(\S+)/m.exec(text);
  const at = set?.index ?? 0;
  const encoding = encodingNamed(set?.[1] ?? 'iso-8859-1');
  // The holder's path less its extension stands where another pin has its folder.
  return encoding ? ['.aff', '.dic'].map((within) => ({ at, encoding, within })) : [];
}

function endingIn(extensions: string[]): string {
  return `[^/]*\\.(?:${extensions.join('|')})`;
}

function fileNamed(names: string): RegExp {
  return new RegExp(`(?<![^/])(?:${names})$`, 'i');
}

/** No folder is taken from this one, so it need not match a whole name, and is far quicker. */
function fileOfSite(extensions: string[], names: string[] = []): RegExp {
  const ends = [`\\.(?:${extensions.join('|')})`, ...names.map((name) => `(?<![^/])${name}`)];
  return new RegExp(`(?:${ends.join('|')})$`, 'i');
}

const JAVA = {
  does: 'names it as the source encoding',
  holdsFor: 'the Java, Groovy and Scala sources below',
  extensions: ['java', 'groovy', 'scala'],
  isOfBuild: true as const,
};
const EDITOR = {
  does: 'tells the editor to open files in it',
  holdsFor: 'the files that it covers',
  isOfEditor: true as const,
};

export const PIN_KINDS: PinKind[] = [
  {
    ...JAVA,
    keptIn: '`pom.xml`',
    holder: fileNamed('pom\\.xml'),
    settingsIn: searching(MAVEN, XML_COMMENT),
  },
  {
    ...JAVA,
    keptIn: '`build.gradle`, `gradle.properties`, `nbproject/project.properties`',
    holder: fileNamed(
      'build\\.gradle(?:\\.kts)?|gradle\\.properties|nbproject/project\\.properties',
    ),
    settingsIn: searching(nameAfter('encoding(?:\\.set)?'), LINE_COMMENT),
  },
  {
    ...JAVA,
    keptIn: "Ant's `build.xml`",
    holder: fileNamed('build\\.xml'),
    settingsIn: searching(ANT, XML_COMMENT),
  },
  {
    does: 'tells the compiler to read it',
    holdsFor: 'the C and C++ sources below',
    keptIn:
      'A Makefile, `CMakeLists.txt` or `.vcxproj`, with `-finput-charset` or `/source-charset`',
    holder: fileNamed('(?:GNU)?makefile(?:\\.\\w+)?|CMakeLists\\.txt|[^/]*\\.vcxproj'),
    extensions: C_EXTENSIONS,
    isOfBuild: true,
    settingsIn: searching(
      `(?:-finput-charset=|[/-]source-charset:\\.?)${ENCODING_NAME}`,
      LINE_COMMENT,
    ),
  },
  {
    does: 'tells the compiler to read it',
    holdsFor: 'the C#, Visual Basic and F# sources below',
    keptIn: 'A .NET project or `Directory.Build.props`, with `<CodePage>`',
    holder: fileNamed('[^/]*\\.(?:cs|vb|fs)proj|Directory\\.Build\\.props'),
    extensions: ['cs', 'vb', 'fs'],
    yieldsToBom: true,
    settingsIn: searching(`<CodePage>\\s{0,99}${ENCODING_NAME}`, XML_COMMENT),
  },
  {
    does: 'tells TeX to read it',
    holdsFor: 'the TeX, class and BibTeX files below',
    keptIn: 'A TeX file that loads `inputenc`, or starts a `CJK` environment',
    holder: fileNamed(endingIn(TEX)),
    extensions: [...TEX, 'bib', 'bbl'],
    isOfBuild: true,
    settingsIn: searching(IN_TEX, TEX_COMMENT),
  },
  {
    does: 'sets it as the charset of the site',
    holdsFor:
      "the repository's server pages, templates, scripts and style sheets, which meet in " +
      'one response, and the data files that a server page names',
    keptIn:
      'A server page, `.htaccess`, `web.config` or `php.ini`, outside `vendor` and `node_modules`',
    holder: fileOfSite(SERVER_PAGES, ['\\.htaccess', 'web\\.config', 'php\\.ini', '\\.user\\.ini']),
    extensions: [...SERVER_PAGES, ...TEMPLATES, ...SCRIPTS_AND_STYLES],
    isSiteWide: true,
    alsoNamedIn: fileOfSite(TEMPLATES),
    opens: ['txt', 'dat', 'csv', 'sql', 'json'],
    settingsIn: searching(nameAfter(`${CHARSET_WORDS}|${OF_RESPONSE}`), LINE_COMMENT),
  },
  {
    does: 'sets it as the charset of the site',
    holdsFor: "the repository's Perl scripts and modules, templates, scripts and style sheets",
    keptIn: "A Perl script or module that sends a page's `Content-Type`",
    holder: fileOfSite(PERL),
    extensions: [...PERL, ...TEMPLATES, ...SCRIPTS_AND_STYLES],
    isSiteWide: true,
    alsoNamedIn: fileOfSite(TEMPLATES),
    settingsIn: searching(nameAfter('(?:text/html;\\s{0,9}|[\\s(,]-)charset'), LINE_COMMENT),
  },
  {
    does: 'sets it as the charset of the site',
    holdsFor: "the repository's JSP pages, templates, scripts and style sheets",
    keptIn: '`web.xml`, `struts.xml` or `struts.properties`',
    holder: fileNamed('web\\.xml|struts\\.(?:xml|properties)'),
    extensions: [...JSP_EXTENSIONS, ...TEMPLATES, ...SCRIPTS_AND_STYLES],
    isSiteWide: true,
    settingsIn: searching(`(?:${OF_SERVLETS.join('|')})${ENCODING_NAME}`, XML_COMMENT),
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
    names: { 'utf-8': 'UTF-8', 'iso-8859-1': 'latin1', 'iso-8859-2': 'latin2' },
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
    settingsIn: settingsOfEclipse,
  },
  {
    ...EDITOR,
    keptIn: '`.idea/encodings.xml`',
    holder: fileNamed('\\.idea/encodings\\.xml'),
    settingsIn: settingsOfIntelliJ,
  },
];

/** This is a setting of ours, and so pins nothing. `convert` rewrites it with the pins. */
export const EDITORCONFIG_CHARSET: PinKind = {
  ...EDITOR,
  keptIn: '`.editorconfig`',
  holder: fileNamed('\\.editorconfig'),
  names: { 'utf-8': 'utf-8', 'utf-16le': 'utf-16le', 'iso-8859-1': 'latin1' },
  settingsIn: searching(nameAfter('charset'), LINE_COMMENT),
};
