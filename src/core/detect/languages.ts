interface Language {
  /** Its letters beyond ASCII, in lower case. */
  letters: string;
  /**
   * Spellings that it all but never has. Each is a pattern for a word in lower case, and spaces
   * stand between them. For example, `ç$` says that no French word ends in ç.
   */
  never: string[];
  /** How much less often source code is written in it than in the commonest languages. */
  rarity?: number;
}

/** A word with no vowel, five consonants in a row, or four vowels in a row. */
const UNSPEAKABLE_CYRILLIC =
  '^[бвгджзклмнпстфхцчшщ]{4,}$  [бвгджзйклмнпстфхцчшщ]{5}  [аеиоуыэюя]{4}';

export const LANGUAGES: Record<string, Language> = {
  french: {
    letters: 'àâçèéêëîïôùûœ',
    never: [
      'à.  ç[^aouàâô]  ç$  [èêâîô]$  ^[ëïûù]  ^è(?!re|s$|ve)  è[aeiouyé]',
      '[aeiouy]è[^bcdfglmnqrstvz]  [êâîôû][aeiouy]  (?<![aeiouo])ï  (?<![aeiou])ë  (?<!o)ù',
      'ù.  è[^aeiouys]$  [âî][^bclmnptgq]  è[^aeiouyq]+[aio]  [aeiouy].*[^ao]î',
    ],
  },
  german: {
    letters: 'äöüßé',
    never: ['^ß  [^aeiouäöü]ß  [äöü]{2}  ä[aeio]  ö[aeiou]  ü[aiou]  [äöü]$'],
  },
  spanish: {
    letters: 'áéíóúüñ',
    never: [
      '(?<![aeiouáéíóú])ñ  ñ(?![aeiouáéíóú])  (?<!g)ü  [áéíóú].*[áéíóú]  [áéíóú][kwh]',
      '[kw][áéíóú]  [áéíóú][cgjmptv]$',
    ],
  },
  portuguese: {
    letters: 'áàâãçéêíóôõúü',
    never: [
      'ç[^aouãõáâóôú]  ç$  õ(?!e)  ã(?![oe]|s?$|z|ib)  (?<!^)à  à(?!s?$|qu)  [êôâ][aiou]',
      '[áéíóúêôâ].*[áéíóúêôâ]  (?<![gq])ü  [áéíóúêôâ][kwh]  [kw][áéíóúêôâ]  [iu]ê[^ns]',
      'ê[s]t[oa]  â(?![mnb])  zã$',
    ],
  },
  italian: { letters: 'àèéìòù', never: ['[àèéìòù].  (?<![hfoi]|^|[ct])è  [kwy]'] },
  catalan: {
    letters: 'àçèéíïòóúü',
    never: [
      'ç[^aouàóò]  [àèéíòóú].*[àèéíòóú]  ^ï  [^aeiou]ï  [^aeiougq]ü  [kw]  [èò][aeou]',
      '[èò]i(?![csx])',
    ],
    rarity: 0.2,
  },
  dutch: { letters: 'éèëïöüó', never: ['^[ëïöüè]  [^aeiou][ëïöü]  è[aeiou]'], rarity: 0.1 },
  swedish: { letters: 'åäöé', never: ['[åäö]{2}'] },
  danish: {
    letters: 'æøåéóò',
    never: ['[æøå]{2}  æ[aiou]  ø[aou]  [zwq]  uæ  [aeio]æ$  ..[^rnlv]æe?$'],
  },
  finnish: {
    letters: 'äöåšž',
    never: ['[šž][^aeiou]  [šž]$  [cqwxz].*[šž]  [šž].*[cqwxz]'],
    rarity: 0.1,
  },
  icelandic: {
    letters: 'áðéíóúýþæö',
    never: [
      '^ð  þ$  þ[^aeiouyáéíóúýæöjrv]  [cqwz]  ý[aeiouyáéíóúýæöþ]  [^aeiouyáéíóúýæörgfv]ð',
      'ý.*ý',
    ],
    rarity: 0.5,
  },
  faroese: {
    letters: 'áðíóúýæø',
    never: ['^ð  [cqwz]  [^aeiouyáíóúýæørgv]ð  ø[aeiouáíóú]  ý$'],
    rarity: 0.8,
  },
  irish: { letters: 'áéíóú', never: ['[jkqwxyz]'], rarity: 0.3 },
  gaelic: { letters: 'àèìòù', never: ['[jkqvwxyz]  è[eou]  ì[eu]'], rarity: 0.8 },
  welsh: { letters: 'âêîôûŵŷïëáà', never: ['[kqvxz]'], rarity: 0.8 },
  albanian: { letters: 'çë', never: ['w  [^aeiouëyrn]ç[^aeiouë]  ç[lj]'], rarity: 0.7 },
  estonian: { letters: 'äöõüšž', never: ['õ$  [cqwxy]'], rarity: 0.3 },
  polish: {
    letters: 'ąćęłńóśźż',
    never: ['^[ąęń]  [ćńśź][aeiouyąęó]  ó$  [ąę][aeiouyąęóhjmnr]  [aeouy][ąę]  łi  [qvx]'],
  },
  czech: {
    letters: 'áčďéěíňóřšťúůýž',
    never: ['^[ěůý]  [^bdfmnptv]ě  ř[yýrl]  [čřšžň]ý  [ňďť][eiěíyý]  [aeiouáéí][ůý]  [wq]|ll'],
  },
  slovak: {
    letters: 'áäčďéíĺľňóôŕšťúýž',
    never: [
      '[aeiouyáéíóú][ŕĺ]  [ŕĺ](?:[aeiouyáéíóú]|$)  ^[ŕĺý]  [^bmpv]ä  [ňďťľ][eiyý]',
      '[aeiouáéí]ý  ô$  [wq]|ll',
    ],
    rarity: 0.2,
  },
  hungarian: { letters: 'áéíóöőúüű', never: ['[aá]ő  ő[ao]'], rarity: 0.1 },
  croatian: { letters: 'čćđšž', never: ['đ$  ć[^aeioun]  [qwxy]'], rarity: 0.2 },
  romanian: { letters: 'ăâîşţșț', never: ['ă[aeo]  ^â  â$  â[aeo]  [wqk]'], rarity: 0.2 },
  turkish: {
    letters: 'çğıöşüâî',
    never: ['^ğ  [^aeıioöuüâ]ğ  [qwx]  [aeıioöuü]ı  ı[aeioöuü]'],
    rarity: 0.1,
  },
  lithuanian: {
    letters: 'ąčęėįšųūž',
    never: ['[qwx]  č$  [ąęų][aeiouyąęėįųū]  ^[ęų]'],
    rarity: 0.3,
  },
  latvian: { letters: 'āčēģīķļņšūž', never: ['[qwxy]  [āēīū]{2}  [āēīū][aeo]'], rarity: 0.3 },
  maltese: { letters: 'ċġħżàèìòù', never: ['[àèìòù].'], rarity: 0.9 },
  esperanto: { letters: 'ĉĝĥĵŝŭ', never: ['[^ae]ŭ  [qwxy]'], rarity: 0.9 },
  vietnamese: {
    letters: 'àáâãèéêìíòóôõùúýăđĩũơưạảấầẩẫậắằẳẵặẹẻẽếềểễệỉịọỏốồổỗộớờởỡợụủứừửữựỳỵỷỹ',
    never: ['.{8}  [fjwz]  .đ  [bdklqrsvx]$  [aeiouyà-ỹ][^aeiouyà-ỹ]+[aeiouyà-ỹ]'],
    rarity: 1.2,
  },
  russian: {
    letters: 'абвгдежзийклмнопрстуфхцчшщъыьэюяё',
    never: [
      '^[ъыь]  [аеиоуыэюяйъь][ъыь]  ъ(?![еёюя])  [бвгджзклмнпрстфхцчшщ]й  [жшчщ][ыяэ]  [чщ]ю',
      'й[ийыэ]  ^й[^ое]  [гкх][ыь]',
      UNSPEAKABLE_CYRILLIC,
    ],
  },
  ukrainian: {
    letters: 'абвгдежзийклмнопрстуфхцчшщьюяіїєґ',
    never: ['^[ьи]  [аеиоуюяіїєй]ь  [бвгджзклмнпрстфхцчшщ][їй]', UNSPEAKABLE_CYRILLIC],
    rarity: 0.1,
  },
  belarusian: {
    letters: 'абвгдежзйклмнопрстуфхцчшыьэюяёіў',
    never: ['^[ьы]  [аеоуыэюяій][ьы]  [бвгджзклмнпрстфхцчш][ўй]', UNSPEAKABLE_CYRILLIC],
    rarity: 0.5,
  },
  bulgarian: {
    letters: 'абвгдежзийклмнопрстуфхцчшщъьюяѝ',
    never: ['ь(?!о)  ъ$  [аеиоуюя]ъ[^г]  [бвгджзклмнпрстфхцчшщ]й', UNSPEAKABLE_CYRILLIC],
    rarity: 0.2,
  },
  serbian: {
    letters: 'абвгдежзиклмнопрстуфхцчшђјљњћџѓѕќ',
    never: [UNSPEAKABLE_CYRILLIC],
    rarity: 0.3,
  },
  greek: {
    letters: 'αβγδεζηθικλμνξοπρστυφχψωςάέήίόύώϊϋΐΰ',
    never: [
      'ς.  [άέήίόύώ].*[άέήίόύώ].*[άέήίόύώ]  [άέήίόύώ]{2}  [βγδζθκλμνξπρστφχψ]{5}  ^[ϊϋΐΰ]',
      '[βγδζθκλμνξπρστφχψ][ϊϋΐΰ]',
    ],
  },
  hebrew: { letters: 'אבגדהוזחטיךכלםמןנסעףפץצקרשת', never: ['[ךםןףץ].  ..[כמנצ]$'], rarity: 0.1 },
  arabic: {
    letters: 'ءآأؤإئابةتثجحخدذرزسشصضطظعغـفقكلمنهوىيپچژگکیٹڈڑںھہے',
    never: ['[ةى].  ^[ةؤئى]  اا'],
    rarity: 0.1,
  },
  thai: {
    letters: 'กขคฆงจฉชซฌญฎฏฐฑฒณดตถทธนบปผฝพฟภมยรฤลวศษสหฬอฮฯะัาำิีึืุูเแโใไๆ็่้๊๋์ํ',
    never: ['^[ะ-ู็-์]  [เ-ไ](?![ก-ฮ])  [^ก-ฮ][ัิ-ู็]  [่-๋][่-์]  [ะาำ][ะำ่-์]  ั$  [ก-ฮ]{9}'],
    rarity: 0.1,
  },
};

/** The words of one letter beyond ASCII, in either case. */
export const ONE_LETTER_WORDS = 'àáåéèíìîóôöøúąįавгежзикмосуюяйіўєѝηοήωבהולמשכوไ';
