// Writes docs/api-report.md from the built declarations: every export, and every type that an export mentions.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { format, resolveConfig } from 'prettier';
import ts from 'typescript';
import { fromRoot } from './vite/source.js';

export const REPORT_PATH = fromRoot('docs/api-report.md');

const HEADING = `# API report

Every public name, as \`npm run api-report\` reads it from the built declarations. A test compares this file with the
package, so a change to the API shows in review. [API](api.md) explains the names.`;

const isPrivate = (node) =>
  ts.isClassElement(node) &&
  (ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Private || (node.name && ts.isPrivateIdentifier(node.name)));

function print(declaration) {
  let node = ts.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration;
  if (ts.isClassDeclaration(node)) {
    const { modifiers, name, typeParameters, heritageClauses, members } = node;
    const visible = members.filter((member) => !isPrivate(member));
    node = ts.factory.updateClassDeclaration(node, modifiers, name, typeParameters, heritageClauses, visible);
  }
  const text = ts
    .createPrinter({ removeComments: true })
    .printNode(ts.EmitHint.Unspecified, node, declaration.getSourceFile());
  return text.replace(/^export /, '').replace(/import\("[^"]+"\)\./g, '');
}

/** The report for the built package in `folder`. */
export async function apiReport(folder) {
  const { name, exports } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const entries = Object.entries(exports).filter(([, target]) => target.types);
  const options = { module: ts.ModuleKind.ESNext, moduleResolution: ts.ModuleResolutionKind.Bundler, types: [] };
  const program = ts.createProgram(
    entries.map(([, { types }]) => join(folder, types)),
    options,
  );
  const checker = program.getTypeChecker();
  const seen = new Set();

  const isOurs = (node) => node.getSourceFile().fileName.startsWith(join(folder, 'dist').replaceAll('\\', '/'));
  const isTopLevel = (node) => ts.isVariableDeclaration(node) || (node.parent && ts.isSourceFile(node.parent));

  function collect(symbol, found) {
    const target = symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
    for (const declaration of target.declarations ?? []) {
      if (seen.has(declaration) || !isOurs(declaration) || !isTopLevel(declaration)) continue;
      seen.add(declaration);
      found.push([target.name, print(declaration)]);
      const visit = (node) => {
        const mentioned = ts.isIdentifier(node) && checker.getSymbolAtLocation(node);
        if (mentioned) collect(mentioned, found);
        if (!isPrivate(node)) ts.forEachChild(node, visit);
      };
      visit(declaration);
    }
  }

  const sections = entries.map(([path, { types }]) => {
    const symbols = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(join(folder, types))));
    const found = [];
    for (const symbol of symbols) collect(symbol, found);
    const names = symbols.map((symbol) => `\`${symbol.name}\``).sort();
    const code = found.sort(([a], [b]) => a.localeCompare(b, 'en')).map(([, text]) => text);
    const block = code.length > 0 ? `\`\`\`typescript\n${code.join('\n')}\n\`\`\`` : '';
    return `## ${name}${path.slice(1)}\n\nExports ${names.join(', ') || 'nothing'}.\n\n${block}`;
  });
  return format([HEADING, ...sections].join('\n\n'), { ...(await resolveConfig(REPORT_PATH)), parser: 'markdown' });
}

if (process.argv[1] === fileURLToPath(import.meta.url)) writeFileSync(REPORT_PATH, await apiReport(fromRoot('')));
