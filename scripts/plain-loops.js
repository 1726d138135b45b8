// Until V8 optimises a function, which in a short run it mostly never does, `for (const x of xs)` and
// `const [x] = xs` make an iterator and an object for each step. Where the type checker knows `xs` for an array, this
// plugin writes both with indices in the bundle, so that the source need not.
import { resolve } from "node:path";
import ts from "typescript";

export function plainLoops(entry) {
  const { config } = ts.readConfigFile("tsconfig.json", ts.sys.readFile);
  const program = ts.createProgram([entry], ts.parseJsonConfigFileContent(config, ts.sys, ".").options);
  return {
    name: "plain-loops",
    setup(bundler) {
      bundler.onLoad({ filter: /\.ts$/ }, ({ path }) => {
        const file = program.getSourceFile(resolve(path));
        return file && { contents: withIndices(file, program.getTypeChecker()), loader: "ts" };
      });
    },
  };
}

export function withIndices(file, checker) {
  const isArray = (type) =>
    type.isUnion() ? type.types.every(isArray) : checker.isArrayType(type) || checker.isTupleType(type);
  const hasArrayType = (node) => isArray(checker.getTypeAtLocation(node));

  function rewritten(node) {
    if (ts.isForOfStatement(node) && !node.awaitModifier && hasArrayType(node.expression)) {
      const [array, index] = [`$array${node.pos}`, `$index${node.pos}`];
      const head = `let ${array} = (${rewritten(node.expression)}), ${index} = 0; ${index} < ${array}.length; ${index}++`;
      return ` for (${head}) { ${rewritten(node.initializer)} = ${array}[${index}]; ${rewritten(node.statement)} }`;
    }
    if (ts.isArrayBindingPattern(node) && !node.elements.some((each) => each.dotDotDotToken) && hasArrayType(node)) {
      const fields = node.elements.flatMap((each, i) =>
        ts.isOmittedExpression(each) ? [] : `${i}:${rewritten(each)}`,
      );
      return `{${fields.join()}}`;
    }
    let text = "";
    let done = node.pos;
    node.forEachChild((child) => {
      text += file.text.slice(done, child.pos) + rewritten(child);
      done = child.end;
    });
    text += file.text.slice(done, node.end);
    return text;
  }
  return rewritten(file);
}
