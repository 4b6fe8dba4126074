import ts from 'typescript';
import { identifiersIn, isShadowed, readText, topLevelNames } from '../../edits';
import { isSameExport, Modules } from '../../edits/modules';
import { remember } from '../../remember';
import type { Job } from './job';

/** Finds where the app and its specs name a top-level declaration: as `name`, or as `namespace.name`. */
export function createUseFinder({
  tree,
  index: { project },
}: Pick<Job, 'tree' | 'index'>): (declaration: ts.Node) => ts.Expression[] {
  const modules = new Modules(tree);
  const texts = new Map(project.files.map(({ fileName, text }) => [fileName, text]));
  project.specFiles.forEach((path) => texts.set(path, readText(tree, path)));
  const names = new Map<string, ts.Identifier[]>();

  return (declaration) => {
    const own = ts.getNameOfDeclaration(declaration as ts.Declaration);
    const wanted = { name: own?.getText() ?? '', from: declaration.getSourceFile().fileName };
    const paths = [...texts]
      .filter(([, text]) => own && text.includes(wanted.name))
      .map(([path]) => path);

    return paths.flatMap((path) => {
      const file = project.sourceFile(path) ?? modules.source(path);
      const locals = new Set(path === wanted.from ? [wanted.name] : []);
      const namespaces = new Set<string>();
      for (const [local, binding] of topLevelNames(file)) {
        const isCandidate =
          ts.isNamespaceImport(binding) ||
          (ts.isImportSpecifier(binding) &&
            (binding.propertyName ?? binding.name).text === wanted.name);
        const source = isCandidate ? modules.importOf(binding) : undefined;
        if (source && isSameExport(modules.originOf({ ...source, name: wanted.name }), wanted))
          (source.name === '*' ? namespaces : locals).add(local);
      }
      if (!locals.size && !namespaces.size) return [];

      const code = remember(names, path, () =>
        file.statements.filter((one) => !ts.isImportDeclaration(one)).flatMap(identifiersIn),
      );
      return code.flatMap((name): ts.Expression[] => {
        const { parent, text } = name;
        if (name === own || !(locals.has(text) || namespaces.has(text)) || isShadowed(text, name))
          return [];
        if (locals.has(text)) return [name];
        return ts.isPropertyAccessExpression(parent) && parent.name.text === wanted.name
          ? [parent]
          : [];
      });
    });
  };
}
