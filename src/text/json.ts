const STRING = /"(?:\\.|[^"\\\n])*"/.source;
const STRING_OR_COMMENT = new RegExp(`${STRING}|//.*|/\\*[^]*?(?:\\*/|$)`, 'g');
const STRING_OR_LAST_COMMA = new RegExp(`${STRING}|,(?=\\s{0,200}[}\\]])`, 'g');

/** Blanks out the comments and last commas that editors allow in JSON. Every position stays. */
export function asPlainJson(text: string): string {
  const blank = (token: string) => (token.startsWith('"') ? token : token.replace(/[^\n]/g, ' '));
  return text.replace(STRING_OR_COMMENT, blank).replace(STRING_OR_LAST_COMMA, blank);
}
