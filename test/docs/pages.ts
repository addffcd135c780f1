import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

export const root = join(__dirname, '../..');

const FENCED = /^( *)```(\w*)\n([^]*?)^\1```$/gm;

const pagesIn = (folder: string) =>
  readdirSync(join(root, folder))
    .filter((name) => name.endsWith('.md'))
    .map((name) => join(folder, name));

export const manual = pagesIn('docs');
export const usersPages = ['README.md', ...manual, ...pagesIn('docs/reference')];

export const textOf = (page: string) => readFileSync(join(root, page), 'utf8');
export const proseOf = (page: string) => textOf(page).replace(FENCED, '');

/** The fenced blocks of those pages. */
export const samples = usersPages.flatMap((page) => {
  const text = textOf(page);
  return [...text.matchAll(FENCED)].map(({ 2: language, 3: code, index }) => ({
    place: `${page}:${text.slice(0, index).split('\n').length}`,
    language,
    code,
  }));
});
