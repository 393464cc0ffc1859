// The rules for imports, which `npm run lint` checks. Imports of types and dynamic imports count too.
const layer = (from, forbidden) => ({
  name: `${from}-imports-one-way`,
  comment: `${from}/ cannot import ${forbidden.map((folder) => `${folder}/`).join(', ')}.`,
  from: { path: `^${from}/` },
  to: { path: `^(${forbidden.join('|')})/` },
});

const rules = [
  {
    name: 'no-circles',
    comment: 'These files import one another. Move what they share to a file of its own.',
    from: {},
    to: { circular: true },
  },
  layer('model', ['analysis', 'gpu', 'main', 'renderer']),
  layer('analysis', ['gpu', 'main', 'renderer']),
  layer('gpu', ['analysis', 'main', 'renderer']),
  layer('main', ['renderer']),
  layer('renderer', ['gpu']),
  {
    name: 'renderer-takes-only-types-from-main',
    comment: 'The renderer reaches the host through the API, and may import only its types.',
    from: { path: '^renderer/' },
    to: { path: '^main/', dependencyTypesNot: ['type-only'] },
  },
  {
    name: 'no-node-in-pages',
    comment: 'This code also runs in a page, so it cannot use Node modules.',
    from: { path: '^(model|analysis|gpu|renderer)/', pathNot: '^gpu/(node|engines/cpu)/' },
    to: { dependencyTypes: ['core'] },
  },
  {
    name: 'no-missing-files',
    comment: 'This import leads to no file, so the other rules cannot follow it.',
    from: {},
    to: { path: '^\\.', couldNotResolve: true },
  },
];

export default {
  forbidden: rules.map((rule) => ({ ...rule, severity: 'error' })),
  options: {
    tsPreCompilationDeps: true,
    doNotFollow: 'node_modules',
    skipAnalysisNotInRules: true,
  },
};
