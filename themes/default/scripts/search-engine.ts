import type { Address } from "../../../src/model/address.js";

export interface Hit extends Address {
  kind: string;
  title: string;
  detail: string;
  synopsis: string;
}

export type Search = (query: string, limit: number) => Hit[];

declare global {
  var mlidocSearch: (() => Search) | undefined;
}
