import type { Notice } from '../setup/notice';
import { adviceLines, joinLines, type Style } from './style';

export function noticeText({ text, code = [] }: Notice, style: Style): string {
  return joinLines(adviceLines(text, code, style));
}
