import { Mapper } from "../syntax/mapper.js";
import { arrows, labelled, moduleOf, value } from "./builders.js";
import { declare, derive, expand, payloads, replace } from "./declarations.js";
import type { Plugin } from "./plugin.js";

export const tools = { Mapper, declare, payloads, expand, derive, replace, value, moduleOf, arrows, labelled };

/** Handed to a plugin, so that it imports nothing and works wherever mlidoc is installed. */
export type Toolkit = typeof tools & { cookies: ReadonlyMap<string, string> };

/** What a plugin's module exports by default, if not the plugin itself. */
export type PluginFactory = (toolkit: Toolkit) => Plugin | Promise<Plugin>;
