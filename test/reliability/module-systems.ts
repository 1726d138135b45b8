// Projects whose files use one another in every way that the module system allows, and many that it does not.
// Names come from a small pool, so that paths often lead somewhere: to a shadowed name, or round in a circle.
import fc from "fast-check";

const { constantFrom, oneof, tuple } = fc;

/** A template whose holes are filled at random. */
function text(literals: TemplateStringsArray, ...holes: fc.Arbitrary<string>[]): fc.Arbitrary<string> {
  return tuple(...holes).map((parts) => String.raw({ raw: literals }, ...parts));
}

function several(item: fc.Arbitrary<string>, maxLength: number) {
  return fc.array(item, { maxLength, size: "max" }).map((items) => items.join("\n\n"));
}

const moduleName = constantFrom("A", "B", "M", "M", "N", "F", "M__x");
const modulePath = oneof(moduleName, moduleName, text`${moduleName}.${moduleName}`, text`Lib.${moduleName}`);
const prefix = oneof(fc.constant(""), fc.constant(""), text`${modulePath}.`);
const typeName = constantFrom("t", "u");
const signatureName = constantFrom("S", "T");
const type = oneof(
  text`${prefix}${typeName}`,
  text`F(${modulePath}).t list`,
  text`${prefix}c`,
  text`(module ${prefix}S)`,
);
const target = constantFrom(
  "t",
  "x",
  "K",
  "t.K",
  "t.f",
  "E",
  "X",
  "S",
  "S.t",
  "c",
  "c.m",
  "l",
  "section-l",
  "M",
  "page-p",
);
const comment = oneof(
  text`(** {!${prefix}${target}} *)`,
  text`(** {{!${prefix}${target}}see} {!modules: ${modulePath}} *)`,
  text`(** @canonical ${modulePath} *)`,
  text`(** {1:${constantFrom("l", "l_2", "val-x", "parameters")} L} {2 L} *)`,
  constantFrom("(** @inline *)", "(** @hidden *)", "(** @raise E x *)", "(** {!extension-decl-X} *)"),
);
const equals = constantFrom("=", ":=");
const common = oneof(
  comment,
  fc.constant("(**/**)"),
  text`type ${typeName}`,
  text`type ${typeName} = ${type}`,
  text`type t = K of { f : ${type} } | L and u = { f : ${type} } [@@deriving compare]`,
  text`type ${typeName} = [ \`K | ${type} ]`,
  text`type ${prefix}t += X of ${type}`,
  text`exception E of ${type}`,
  text`open ${modulePath}`,
  text`module ${moduleName} = ${modulePath}`,
  text`class type c = object inherit ${prefix}c method m : ${type} end`,
  text`class type c = object method m : ${type} end`,
);

function documented(item: fc.Arbitrary<string>) {
  return oneof(item, item, text`${item}\n${comment}`);
}

const { signature, structure } = fc.letrec<Record<string, string>>((tie) => {
  const nested = (...choices: fc.Arbitrary<string>[]) => oneof({ maxDepth: 3, depthIdentifier: "modules" }, ...choices);
  const [moduleType, module] = [tie("moduleType"), tie("module")];
  const constraint = oneof(
    text`type ${prefix}${typeName} ${equals} ${type}`,
    text`module ${moduleName} ${equals} ${modulePath}`,
    text`module type ${signatureName} ${equals} ${prefix}${signatureName}`,
  );
  const signatureItem = oneof(
    { arbitrary: common, weight: 4 },
    text`val x : ${type}`,
    text`type ${typeName} := ${type}`,
    text`module ${moduleName} := ${modulePath}`,
    text`module ${constantFrom("", "rec")} ${moduleName} : ${moduleType}`,
    text`module ${moduleName} : ${moduleType}`,
    text`module type ${signatureName} = ${moduleType}`,
    text`include ${moduleType}`,
  );
  const structureItem = oneof(
    { arbitrary: common, weight: 4 },
    text`let x = ${oneof(text`${prefix}x`, text`${prefix}K`, text`fun y -> y.${prefix}f`, text`(x : ${type})`)}`,
    text`class c = object inherit ${prefix}c method m = x end`,
    text`module ${moduleName} = ${module}`,
    text`module rec ${moduleName} : ${moduleType} = ${module}`,
    text`module type ${signatureName} = ${moduleType}`,
    text`${constantFrom("include", "include", "open")} ${module}`,
  );
  return {
    signature: several(documented(signatureItem), 6),
    structure: several(documented(structureItem), 6),
    moduleType: nested(
      text`${prefix}${signatureName}`,
      text`sig ${tie("signature")} end`,
      text`sig ${tie("signature")} end`,
      text`(${moduleType} with ${constraint})`,
      text`(module type of ${module})`,
      text`(functor (${moduleName} : ${moduleType}) -> ${moduleType})`,
    ),
    module: nested(
      modulePath,
      text`struct ${tie("structure")} end`,
      text`${modulePath} (${module})`,
      text`(${module} : ${moduleType})`,
      text`(functor (${moduleName} : ${moduleType}) -> ${module})`,
    ),
  };
});

export const moduleSystems = fc.record(
  {
    "dune-project": fc.constant("(package (name pkg))"),
    dune: text`(documentation) (library (name lib) (public_name pkg) ${constantFrom("", "(wrapped false)", "(private_modules b)")})`,
    "a.mli": signature,
    "b.ml": structure,
    "m.mli": signature,
    "m__x.ml": structure,
    "lib.ml": structure,
    "p.mld": several(text`{!${prefix}${target}}`, 4),
  },
  { requiredKeys: ["dune-project", "dune", "a.mli", "b.ml"] },
);
