// In a short run V8 never optimises most functions, and until it does, three everyday forms are slow:
// - `for (const x of xs)` and `const [x] = xs` make an iterator, and an object for each step;
// - `{ xs: [] }` is copied in depth by the runtime, as is any literal inside another;
// - `{ a, ...CONSTANT }` adds its fields one by one, and gets another shape than if they were written out.
// Where the type checker shows it safe, this plugin writes them the quick way in the bundle, so the source need not.
import { resolve } from "node:path";
import ts from "typescript";

export function coldCode(entry) {
  const { config } = ts.readConfigFile("tsconfig.json", ts.sys.readFile);
  const program = ts.createProgram([entry], ts.parseJsonConfigFileContent(config, ts.sys, ".").options);
  return {
    name: "cold-code",
    setup(bundler) {
      bundler.onLoad({ filter: /\.ts$/ }, ({ path }) => {
        const file = program.getSourceFile(resolve(path));
        return file && { contents: lowered(file, program.getTypeChecker()), loader: "ts" };
      });
    },
  };
}

export function lowered(file, checker) {
  const isArray = (type) =>
    type.isUnion() ? type.types.every(isArray) : checker.isArrayType(type) || checker.isTupleType(type);
  const hasArrayType = (node) => isArray(checker.getTypeAtLocation(node));

  function rewritten(node) {
    if (ts.isForOfStatement(node) && !node.awaitModifier && hasArrayType(node.expression)) return indexedLoop(node);
    if (ts.isArrayBindingPattern(node) && !node.elements.some((each) => each.dotDotDotToken) && hasArrayType(node)) {
      return indexedPattern(node);
    }
    const fields = ts.isSpreadAssignment(node) && fieldsOfConstant(node.expression, checker);
    const isOverridden = fields && node.parent.properties.some(({ name }) => fields.includes(name?.text));
    if (fields && !isOverridden) return fields.map((name) => `${name}: ${node.expression.text}.${name}`).join();
    // An assignment is the one wrapping that neither esbuild nor V8 sees through.
    return isInnerLiteral(node) ? `($literal = ${withPartsRewritten(node)})` : withPartsRewritten(node);
  }

  function indexedLoop({ pos, initializer, expression, statement }) {
    const [array, index] = [`$array${pos}`, `$index${pos}`];
    const head = `let ${array} = (${rewritten(expression)}), ${index} = 0; ${index} < ${array}.length; ${index}++`;
    return ` for (${head}) { ${rewritten(initializer)} = ${array}[${index}]; ${rewritten(statement)} }`;
  }

  function indexedPattern({ elements }) {
    return `{${elements.flatMap((each, i) => (ts.isOmittedExpression(each) ? [] : `${i}:${rewritten(each)}`)).join()}}`;
  }

  function withPartsRewritten(node) {
    let text = "";
    let done = node.pos;
    node.forEachChild((child) => {
      text += file.text.slice(done, child.pos) + rewritten(child);
      done = child.end;
    });
    return text + file.text.slice(done, node.end);
  }

  return `${rewritten(file)}\nvar $literal;`;
}

function isLiteral(node) {
  return ts.isArrayLiteralExpression(node) || ts.isObjectLiteralExpression(node);
}

/** Outside a function it runs once, and on the left of an `=` it is a pattern. */
function isInnerLiteral(node) {
  const holder = (inner) => (ts.isPropertyAssignment(inner.parent) ? inner.parent.parent : inner.parent);
  if (!isLiteral(node) || !isLiteral(holder(node)) || !ts.findAncestor(node, ts.isFunctionLike)) return false;
  let outermost = node;
  while (isLiteral(holder(outermost))) outermost = holder(outermost);
  const { parent } = outermost;
  return !(ts.isBinaryExpression(parent) && parent.left === outermost) && !ts.isSpreadElement(parent);
}

/** The fields of `const NAME = { ... }` at the top of a module, if they are plain ones. */
function fieldsOfConstant(name, checker) {
  if (!ts.isIdentifier(name) || !/^[A-Z_]+$/.test(name.text)) return undefined;
  const symbol = checker.getSymbolAtLocation(name);
  const { valueDeclaration } = symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  const written = valueDeclaration?.initializer;
  const value = written && ts.isAsExpression(written) ? written.expression : written;
  const fields = value && ts.isObjectLiteralExpression(value) ? value.properties : [];
  const isPlain =
    fields.length > 0 && fields.every((each) => ts.isPropertyAssignment(each) && ts.isIdentifier(each.name));
  return isPlain ? fields.map((each) => each.name.text) : undefined;
}
