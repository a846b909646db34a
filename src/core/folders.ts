// The folders of a path with slashes, as Git writes it. Each ends in a slash, but the root is ''.

/** The folder that holds a file, or that holds another folder. */
export function folderOf(path: string): string {
  let end = path.length - 1;
  // This is several times faster than lastIndexOf, which leaves compiled code.
  while (end > 0 && path[end - 1] !== '/') end--;
  return path.slice(0, Math.max(0, end));
}

/** The folders that hold a path, from the nearest to the root. */
export function foldersAbove(path: string): string[] {
  const folders: string[] = [];
  for (let folder = folderOf(path); folder !== ''; folder = folderOf(folder)) folders.push(folder);
  return [...folders, ''];
}

export function fileNameOf(path: string): string {
  return path.slice(folderOf(path).length);
}
