/** All that differs between the supported compilers in the parts of a `.cmi` that are read. */
export interface Layout {
  /** Where a polymorphic variant's row says whether it is closed. Its name is two fields on. */
  rowClosedField: number;
  /** The constructor that marks an object's method as public. */
  publicMethod: number;
  /** A class has a table of its methods, rather than only the type of self and the names of the concrete ones. */
  hasMethodTable: boolean;
  /** An abstract type says where it came from, which moves the tags of records and variants up by one. */
  abstractHasOrigin: boolean;
  /** The tag of an application in an attribute's payload. */
  applicationTag: number;
  /** A literal in an attribute's payload is paired with its location. */
  literalsAreLocated: boolean;
}

const OCAML_4_13: Layout = {
  rowClosedField: 3,
  publicMethod: 0,
  hasMethodTable: false,
  abstractHasOrigin: false,
  applicationTag: 5,
  literalsAreLocated: false,
};
const OCAML_4_14: Layout = { ...OCAML_4_13, rowClosedField: 2, publicMethod: 1, hasMethodTable: true };
const OCAML_5_2: Layout = { ...OCAML_4_14, abstractHasOrigin: true, applicationTag: 4 };
const OCAML_5_3: Layout = { ...OCAML_5_2, literalsAreLocated: true };

/** By the number that ends a file's magic string. */
export const LAYOUTS: ReadonlyMap<string, Layout> = new Map([
  ["030", OCAML_4_13],
  ["031", OCAML_4_14],
  ["032", OCAML_4_14], // 5.0
  ["033", OCAML_4_14], // 5.1
  ["034", OCAML_5_2],
  ["035", OCAML_5_3],
]);

export const SUPPORTED_VERSIONS = "4.13 to 5.3";
