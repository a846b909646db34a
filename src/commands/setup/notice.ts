/** Something to say, and lines for the user to copy. */
export interface Notice {
  text: string;
  code?: string[];
}
