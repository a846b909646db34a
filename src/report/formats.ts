import type { Result } from '../repo/run/result';
import { github } from './github';
import { gitlab } from './gitlab';
import { json } from './json';
import { junit } from './junit';
import { sarif } from './sarif';
import { text } from './text';
import type { TextOptions } from './style';

type Format = (result: Result, options: TextOptions) => string;

/** What `--format` takes. */
export const FORMATS = { text, json, github, sarif, gitlab, junit } satisfies Record<
  string,
  Format
>;

export type FormatName = keyof typeof FORMATS;
export const FORMAT_NAMES = Object.keys(FORMATS) as FormatName[];
