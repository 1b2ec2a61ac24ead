// Finds what the built package's API lacks: TSDoc on a type or member, the default in an option's TSDoc, or an export
// for a type that a signature names.
const { join, relative } = require('node:path');
const ts = require('typescript');

const dist = join(__dirname, '..', 'dist');
/** The types whose optional members are options, which users may leave out. */
const HOLDS_OPTIONS = /(?:Options|Settings|Overrides|Connection|Registration)$/;

/** `entries` are the declaration files of the entry points. */
function apiGaps(entries) {
  const program = ts.createProgram(entries, { module: ts.ModuleKind.Node16, types: ['node'], skipLibCheck: true });
  const checker = program.getTypeChecker();
  const resolved = (symbol) => (symbol?.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);
  const modules = entries.map((entry) => checker.getSymbolAtLocation(program.getSourceFile(entry)));
  const exported = new Set(modules.flatMap((module) => checker.getExportsOfModule(module).map(resolved)));
  const docOf = (symbol) => ts.displayPartsToString(symbol.getDocumentationComment(checker));
  const gaps = new Set();
  const note = (node, problem) => gaps.add(`${fileOf(node).replace(/d\.ts$/, 'ts')}: ${problem}`);

  for (const symbol of exported) {
    const visit = (node) => {
      if (ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Private) return;
      if (isMember(node)) {
        const [member, doc] = [`${symbol.name}.${node.name.getText()}`, docOf(node.symbol)];
        if (!doc) note(node, `${member} has no TSDoc`);
        else if (node.questionToken && HOLDS_OPTIONS.test(symbol.name) && !/\bDefault:\s/.test(doc))
          note(node, `${member} has no "Default: ..." in its TSDoc`);
      }
      const name = node.typeName ?? node.qualifier ?? (ts.isExpressionWithTypeArguments(node) && node.expression);
      const named = name && resolved(checker.getSymbolAtLocation(name));
      if (
        named &&
        !exported.has(named) &&
        !(named.flags & ts.SymbolFlags.TypeParameter) &&
        named.declarations.every(isOurs)
      )
        note(named.declarations[0], `${named.name} is not exported, though ${symbol.name} names it`);
      ts.forEachChild(node, visit);
    };
    if (!docOf(symbol)) note(symbol.declarations[0], `${symbol.name} has no TSDoc`);
    for (const declaration of symbol.declarations)
      if (isOurs(declaration) && !isComputed(declaration)) visit(declaration);
  }
  return [...gaps].sort();
}

function fileOf(node) {
  return relative(dist, node.getSourceFile().fileName);
}

function isOurs(node) {
  return !fileOf(node).startsWith('..');
}

/** What stands in a function's parameters or result is for that function's TSDoc to explain. */
function isMember(node) {
  return (
    (ts.isTypeElement(node) || ts.isClassElement(node)) && node.name && !ts.findAncestor(node.parent, ts.isFunctionLike)
  );
}

/** How the compiler works a type out is its implementation, and no signature. */
function isComputed(declaration) {
  const computes = (node) =>
    ts.isConditionalTypeNode(node) || ts.isMappedTypeNode(node) || ts.forEachChild(node, computes);
  return ts.isTypeAliasDeclaration(declaration) && computes(declaration);
}

module.exports = { apiGaps };
