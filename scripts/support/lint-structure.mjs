/** Lint rules about the shape of the source, which no single file shows. */
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, relative, resolve, sep } from 'node:path';
import typescript from 'typescript';

const imported = new Map();

/** The project's files that a file imports. Imports of types, and `import()`, count too. */
function importsOf(path, text) {
  if (text !== undefined || !imported.has(path)) {
    const { importedFiles } = typescript.preProcessFile(text ?? readFileSync(path, 'utf8'));
    const found = importedFiles
      .filter(({ fileName }) => fileName.startsWith('.'))
      .flatMap(({ fileName }) =>
        ['.ts', '.tsx'].map((ending) => resolve(dirname(path), fileName + ending)),
      );
    imported.set(path, found.filter(existsSync));
  }
  return imported.get(path);
}

/** The shortest way by imports from a file back to itself, if there is one. */
function circleThrough(start, text) {
  const ways = new Map(importsOf(start, text).map((path) => [path, [start, path]]));
  // A Map's loop also visits what is added to it on the way.
  for (const [path, way] of ways) {
    if (path === start) return way;
    for (const next of importsOf(path)) if (!ways.has(next)) ways.set(next, [...way, next]);
  }
  return undefined;
}

const noCircle = {
  create: (context) => ({
    Program(node) {
      const circle = circleThrough(context.filename, context.sourceCode.text);
      if (circle === undefined) return;
      const names = circle.map((path) => relative(dirname(context.filename), path));
      context.report({ node, message: `A circle of imports: ${names.join(' → ')}.` });
    },
  }),
};

/** Its options are a folder, and the folders in it for which the direction of imports is set. */
const knownFolder = {
  meta: { schema: false },
  create: (context) => ({
    Program(node) {
      const [parent, known] = context.options;
      const [folder, ...rest] = relative(resolve(context.cwd, parent), context.filename).split(sep);
      if (rest.length === 0 || known.includes(folder)) return;
      const message = `Say in eslint.config.mjs what ${parent}/${folder} may import.`;
      context.report({ node, message });
    },
  }),
};

const EXPORTED = /^export (?:abstract |async )?(?:class|interface|type|const|function\*?) (\w+)/gm;
const exportedNames = (text) => new Set(Array.from(text.matchAll(EXPORTED), ([, name]) => name));
let exportsByFile;

/** Its option is a folder, in which no two files may export the same name. */
const oneMeaning = {
  meta: { schema: false },
  create: (context) => ({
    Program(node) {
      const folder = resolve(context.cwd, context.options[0]);
      exportsByFile ??= readdirSync(folder, { recursive: true })
        .filter((name) => /\.tsx?$/.test(name))
        .map((name) => resolve(folder, name))
        .map((path) => [path, exportedNames(readFileSync(path, 'utf8'))]);
      for (const name of exportedNames(context.sourceCode.text)) {
        const [other] =
          exportsByFile.find(([path, names]) => path !== context.filename && names.has(name)) ?? [];
        if (other)
          context.report({ node, message: `${relative(folder, other)} exports ${name} too.` });
      }
    },
  }),
};

export const structure = {
  rules: { 'no-circle': noCircle, 'known-folder': knownFolder, 'one-meaning': oneMeaning },
};
