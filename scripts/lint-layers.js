// An oxlint plugin that keeps the folders of src/ in layers. See docs/architecture.md.
import { dirname, resolve } from 'node:path';

/** A folder imports only from itself and those before it. */
const ORDER = [
  'jobs',
  'geometry',
  'rules',
  'layout',
  'formats',
  'optimize',
  'decompose',
  'litho',
  'processes',
  'patterns',
  'ebeam',
  'cells',
  'routing',
  'inspect',
  'project',
  'examples',
  'lessons',
  'picture',
  'workers',
  'app',
  'cli',
  'library',
  'index.ts',
];

/** The same for src/app/, in rows. The folders of one row do not import each other, and nor do two workspaces. */
const APP_ROWS = [
  ['ui'],
  ['model'],
  ['commands'],
  ['canvas'],
  ['editor', 'navigation', 'storage', 'rules'],
  ['workspaces'],
  ['workspaces/*'],
  ['export', 'lessons'],
  ['shell'],
  ['styles.css'],
  ['main.tsx'],
];

/** Those before this one are pure, and the library's entry too. */
const FIRST_IMPURE = ORDER.indexOf('workers');

/** The packages that need neither a browser nor Node. */
const PURE_PACKAGES = new Set([
  'cadical-wasm',
  'edmonds-blossom-fixed',
  'highs',
  'javascript-lp-solver',
  'clipper2-ts',
  'fflate',
  'flatbush',
  'flatqueue',
]);

const HOST_GLOBALS = new Set(
  `Buffer ImageData OffscreenCanvas Worker console document fetch globalThis indexedDB localStorage
  location navigator postMessage process require requestAnimationFrame self setImmediate
  setInterval setTimeout window`.split(/\s+/),
);

/** The first step of a path under src/, if it is there. */
function folderOf(path) {
  return /.*[\\/]src[\\/]([^\\/]+)/.exec(path)?.[1];
}

/** The folder of src/app/ that a path is in, and its row: -1 if it has none. */
function appLayerOf(path) {
  const name = /.*\/src\/app\/(workspaces\/[^/]+(?=\/)|[^/]+)/.exec(
    path.replaceAll('\\', '/'),
  )?.[1];
  const listed = name?.replace(/\/.*/, '/*');
  return name && { name, row: APP_ROWS.findIndex((row) => row.includes(listed)) };
}

function isTestCode(path) {
  return /\.test\.tsx?$/.test(path) || folderOf(path) === 'testing';
}

function isPure(folder) {
  return folder === 'index.ts' || ORDER.slice(0, FIRST_IMPURE).includes(folder);
}

/** Visitors that call `visit` with each imported name, static or dynamic. */
function onImports(visit) {
  const handle = ({ source }) => {
    if (typeof source?.value === 'string') visit(source.value, source);
  };
  return {
    ImportDeclaration: handle,
    ImportExpression: handle,
    ExportAllDeclaration: handle,
    ExportNamedDeclaration: handle,
  };
}

const importOrder = {
  create(context) {
    const folder = folderOf(context.filename);
    if (!folder || isTestCode(context.filename)) return {};
    const layer = appLayerOf(context.filename);
    if (!ORDER.includes(folder) || layer?.row < 0) {
      const message = `Give ${layer?.name ?? folder} its place in the order in scripts/lint-layers.js.`;
      return { Program: (node) => context.report({ node, message }) };
    }
    return onImports((name, node) => {
      if (!name.startsWith('.')) return;
      const path = resolve(dirname(context.filename), name);
      const [target, other] = [folderOf(path), appLayerOf(path)];
      if (layer && other && other.name !== layer.name && other.row >= layer.row) {
        context.report({
          node,
          message: `app/${layer.name} may not import from app/${other.name}.`,
        });
      }
      if (target && !ORDER.slice(0, ORDER.indexOf(folder) + 1).includes(target)) {
        context.report({ node, message: `${folder} may not import from ${target}.` });
      }
    });
  },
};

const pure = {
  create(context) {
    const folder = folderOf(context.filename);
    if (!isPure(folder) || isTestCode(context.filename)) return {};
    const refuse = (node, what) =>
      context.report({ node, message: `${folder} is pure, so it may not ${what}.` });
    return {
      ...onImports((name, node) => {
        if (!name.startsWith('.') && !PURE_PACKAGES.has(name)) refuse(node, `import ${name}`);
      }),
      Program(program) {
        for (const statement of program.body) {
          const { kind } = statement.declaration ?? statement;
          if (kind === 'let' || kind === 'var') refuse(statement, 'keep state in a module');
        }
        const scope = context.sourceCode.scopeManager.globalScope;
        const references = [
          ...scope.through,
          ...scope.variables.flatMap((variable) => variable.references),
        ];
        for (const { identifier } of references) {
          if (HOST_GLOBALS.has(identifier.name)) refuse(identifier, `use ${identifier.name}`);
        }
      },
    };
  },
};

export default { meta: { name: 'layers' }, rules: { 'import-order': importOrder, pure } };
