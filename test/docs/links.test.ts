import { existsSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { manual, proseOf, root, textOf, usersPages } from './pages';

/** As GitHub makes them: a heading that comes again gets a number. */
function anchorsOf(page: string): string[] {
  const prose = proseOf(page);
  const slugs = [...prose.matchAll(/^#+ (.*)$/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N}_ -]/gu, '')
      .replaceAll(' ', '-'),
  );
  const numbered = slugs.map((slug, k) => {
    const earlier = slugs.slice(0, k).filter((other) => other === slug).length;
    return earlier > 0 ? `${slug}-${earlier}` : slug;
  });
  return [...numbered, ...[...prose.matchAll(/<a id="(.*?)"/g)].map(([, id]) => id)];
}

const anchors = new Map<string, string[]>();

function resolves(page: string, link: string): boolean {
  const [path, anchor] = link.split('#');
  const target = path ? join(dirname(page), path) : page;
  if (!existsSync(join(root, target))) return false;
  if (anchor === undefined) return true;
  if (!anchors.has(target)) anchors.set(target, anchorsOf(target));
  return anchors.get(target).includes(anchor);
}

test.each([...usersPages, 'CONTRIBUTING.md', 'bench/README.md'])(
  'the relative links of %s resolve',
  (page) => {
    const links = [...proseOf(page).matchAll(/\]\((?!https?:)([^\s)]+)\)/g)].map(
      ([, link]) => link,
    );
    expect(links.filter((link) => !resolves(page, link))).toEqual([]);
  },
);

test('the first page leads to every other', () => {
  const first = 'docs/getting-started.md';
  const others = manual.filter((page) => page !== first);
  expect(others.filter((page) => !textOf(first).includes(`](${basename(page)}`))).toEqual([]);
});

test('the list of errors has every code', () => {
  const codes = (text: string, pattern: RegExp) => text.match(pattern).sort();
  expect(codes(textOf('docs/install.md'), /(?<=^\| `)\w+/gm)).toEqual(
    codes(textOf('lib/core/errors.ts'), /(?<=^ {2}\| ')\w+/gm),
  );
});
