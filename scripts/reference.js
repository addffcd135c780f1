// Writes docs/reference/ from the doc comments, and the reference.md beside each entry point.
// With --check it only says whether that is complete and current.
const fs = require('node:fs');
const { tmpdir } = require('node:os');
const { basename, dirname, join, relative } = require('node:path');
const { root, say } = require('./commands');

const FOLDER = join(root, 'docs/reference');
const NOTICE =
  '<!-- Made from the doc comments and reference.md files in lib/ by `npm run docs`. -->\n\n';
/** Sections that only repeat the signature above them. */
const REPETITION =
  /^#+ (Parameters|Type Parameters|Returns|Inherited from|Implementation of)\n\n(.+\n)+\n?/gm;

const entryName = (name) => (name === 'index' ? 'ginv' : `ginv/${name}`);

const entryOf = (project, name) => project.children.find((entry) => entry.name === name);

/** Shows each call of lib/on-demand.ts as the function that it stands for. */
function showLoadedCalls(app, { Converter, ReflectionKind }) {
  app.converter.on(Converter.EVENT_CREATE_DECLARATION, (context, reflection) => {
    if (!reflection.kindOf(ReflectionKind.Variable)) return;
    const symbol = context.getSymbolFromReflection(reflection);
    if (!symbol?.valueDeclaration?.getSourceFile().fileName.endsWith('on-demand.ts')) return;
    context.project.removeReflection(reflection);
    app.converter.convertSymbol(context, context.checker.getTypeOfSymbol(symbol).symbol);
  });
}

/** Spells out a type such as `(typeof METHODS)[number]`, whose list is not public. */
function showChoices(app, { Converter, LiteralType, ReflectionKind, UnionType }) {
  app.converter.on(Converter.EVENT_CREATE_DECLARATION, (context, reflection) => {
    if (!reflection.kindOf(ReflectionKind.TypeAlias)) return;
    const symbol = context.getSymbolFromReflection(reflection);
    const { types } = context.checker.getDeclaredTypeOfSymbol(symbol);
    if (!types?.every((type) => type.isLiteral())) return;
    // Its own type has not been converted yet, and would overwrite this.
    app.converter.on(Converter.EVENT_RESOLVE_BEGIN, () => {
      if (reflection.type.type !== 'indexedAccess') return;
      reflection.type = new UnionType(types.map(({ value }) => new LiteralType(value)));
    });
  });
}

/** Points each call of a pool or a cluster to its namesake in `ginv`. */
function linkPromisedCalls(project, { Comment, ReflectionKind }) {
  const [ginv, ...others] = ['index', 'async', 'cluster'].map((name) => entryOf(project, name));
  const owners = others.flatMap((entry) => [
    entry,
    ...entry.children.filter(({ name }) => ['Calls', 'Pool', 'Cluster'].includes(name)),
  ]);
  for (const call of owners.flatMap((owner) => owner.children)) {
    const target = [ginv, entryOf(project, 'scripts')]
      .map((entry) => entry.getChildByName(call.name))
      .find(Boolean);
    if (!target?.kindOf(ReflectionKind.Function) || call.kindOf(ReflectionKind.Reference)) continue;
    call.comment ??= new Comment([
      { kind: 'inline-tag', tag: '@link', text: call.name, target },
      { kind: 'text', text: ', as a promise; see there for an example.' },
    ]);
  }
}

/** An example, after the line that imports the entry point's names that it uses. */
function withImports(code, entry) {
  const names = entry.children
    .map(({ name }) => name)
    .filter((name) => new RegExp(`(?<![.\\w'])${name}[(.]|instanceof ${name}`).test(code))
    .join(', ');
  const from = `'${entryName(entry.name)}'`;
  return /\bawait /.test(code)
    ? `import { ${names} } from ${from};\n${code}`
    : `const { ${names} } = require(${from});\n${code}`;
}

/** Adds each section of a reference.md to the comment of its name. Returns what is amiss. */
function addSections(entry, path, { CommentTag, ReflectionKind }) {
  const sections = new Map(
    fs
      .readFileSync(path, 'utf8')
      .split(/^## /m)
      .slice(1)
      .map((section) => /^(.*)\n([^]*)/.exec(section).slice(1)),
  );
  const faults = [];
  for (const item of entry.children) {
    // What overloads share stands once, under the last.
    const { comment } = item.signatures?.at(-1) ?? item;
    for (const signature of item.signatures?.slice(0, -1) ?? []) {
      if (signature.comment && comment?.similarTo(signature.comment)) delete signature.comment;
    }
    const [remarks, code] = (sections.get(item.name) ?? '').split(/^```(?:js\n)?/m);
    sections.delete(item.name);
    if (remarks.trim()) comment?.summary.push({ kind: 'text', text: `\n\n${remarks.trim()}` });
    const isCall = item.kindOf([
      ReflectionKind.Function,
      ReflectionKind.Variable,
      ReflectionKind.Class,
    ]);
    if (code && comment) {
      const text = `\`\`\`js\n${withImports(code, entry)}\`\`\``;
      comment.blockTags.push(new CommentTag('@example', [{ kind: 'code', text }]));
    } else if (isCall && (comment || item.signatures)) {
      faults.push(`${path} has no example of ${item.name}`);
    }
  }
  return [...faults, ...[...sections.keys()].map((name) => `${path}: ${name} is not exported`)];
}

/** Sorts the names of each page. Anchors are numbered in the order of the children, so that follows. */
function sortByName(project) {
  for (const entry of project.children) {
    for (const { children } of entry.groups)
      children.sort((a, b) => a.name.localeCompare(b.name, 'en'));
    entry.children = entry.groups.flatMap(({ children }) => children);
    entry.childrenIncludingDocuments = entry.children;
  }
}

function undocumented(project, { ReflectionKind }) {
  const isDocumented = (item) =>
    item.comment || item.signatures?.some(isDocumented) || item.kindOf(ReflectionKind.Reference);
  return project.children.flatMap((entry) =>
    entry.children.filter((item) => !isDocumented(item)).map((item) => item.getFullName()),
  );
}

/** The pages by file name, and what the public names lack. */
async function generate(out) {
  const typedoc = await import('typedoc');
  process.chdir(root);
  const app = await typedoc.Application.bootstrapWithPlugins({ out });
  showLoadedCalls(app, typedoc);
  showChoices(app, typedoc);
  const project = await app.convert();
  for (const entry of project.children) entry.name = basename(entry.name);
  const faults = app.options.getValue('entryPoints').flatMap((file) => {
    const folder = relative(root, dirname(file));
    const entry = entryOf(project, folder === 'lib' ? 'index' : basename(folder));
    return addSections(entry, join(folder, 'reference.md'), typedoc);
  });
  linkPromisedCalls(project, typedoc);
  sortByName(project);
  await app.generateOutputs(project);
  const pages = fs.readdirSync(out).map((name) => {
    const text = fs
      .readFileSync(join(out, name), 'utf8')
      .replace(/^# ([a-z]+)$/m, (_, entry) => `# \`${entryName(entry)}\``)
      .replace(/^- \[([a-z]+)\](?=\(\w+\.md\))/gm, (_, entry) => `- [\`${entryName(entry)}\`]`)
      .replace(REPETITION, '')
      .replace(/^(\*\*\*|#+ Call Signature|#+ Example)\n\n/gm, '');
    return [name, `${NOTICE}${text.trimEnd()}\n`];
  });
  faults.push(...undocumented(project, typedoc).map((name) => `${name} has no doc comment`));
  return { pages, faults };
}

async function main() {
  const out = fs.mkdtempSync(join(tmpdir(), 'ginv-reference-'));
  const { pages, faults } = await generate(out).finally(() => fs.rmSync(out, { recursive: true }));
  for (const [name, text] of pages) {
    const path = join(FOLDER, name);
    if (!process.argv.includes('--check')) fs.writeFileSync(path, text);
    else if (!fs.existsSync(path) || fs.readFileSync(path, 'utf8') !== text) {
      faults.push(`docs/reference/${name} is out of date; run \`npm run docs\``);
    }
  }
  faults.forEach(say);
  process.exitCode = faults.length > 0 ? 1 : 0;
}

main();
