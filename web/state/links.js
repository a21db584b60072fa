// Work in a URL's fragment, which browsers never send to a server. docs/page.md has the formats.
import { inputOptions, searchOptions } from "#library";
import {
  lessonData,
  lessonFromData,
  linkData,
  versionFor,
  workFromLinkData,
} from "./link-format.js";
import { isRecord } from "./work-format.js";
import { TEXTS } from "./work.js";

/** @import { OptionSpec } from "#library" */
/** @import { Example } from "./link-format.js" */
/** @import { Lesson, Work } from "./types.js" */

const NEWEST_VERSION = 3;
const MEGABYTE = 2 ** 20;
const MAX_UNPACKED_BYTES = 32 * MEGABYTE;
/** Firefox opens no longer address. This limits the links that are made, not those that are read. */
export const MAX_LINK_LENGTH = MEGABYTE;

const ASK_AGAIN = "Ask the sender for the link again.";

export class LinkError extends Error {}

/**
 * The fragment that Share writes, without its "#".
 * @param {Work | Lesson} content
 * @param {Example[]} [examples] To be named, not written out. That is shorter, but lasts only as
 *   long as they stay as they are.
 */
export async function writeLink(content, examples = []) {
  const data = "steps" in content ? lessonData(content, examples) : linkData(content, examples);
  const json = new Blob([JSON.stringify(data)]);
  if (json.size > MAX_UNPACKED_BYTES) throw new LinkError("This problem is too large for a link.");
  const packed = new Response(json.stream().pipeThrough(new CompressionStream("deflate")));
  const text = toBase64(new Uint8Array(await packed.arrayBuffer()));
  return `v${versionFor(data, examples)}=${text.length}.${text}`;
}

/**
 * The work in a fragment, or null if it names none. Of a lesson, that is one step.
 * @param {string} fragment
 * @param {Example[]} examples
 * @param {Record<string, () => Promise<unknown>>} [lessons] Those that come with the page.
 * @returns {Promise<Work | null>}
 */
export async function readLink(fragment, examples, lessons = {}) {
  const fields = new URLSearchParams(fragment);
  const step = Math.trunc(Number(fields.get("step"))) || 1;
  fields.delete("mode");
  const [first] = fields;
  if (!first) return null;
  const version = /^v(\d+)$/.exec(first[0])?.[1];
  if (Number(version) > NEWEST_VERSION) {
    throw new LinkError(
      "This link was made by a newer version of Costwise. Reload to update, or open it on the site that made it.",
    );
  }
  let data;
  if (version) data = await unpack(first[1]);
  else if (first[0] === "lesson") data = await shippedLesson(first[1], lessons);
  else data = plainData(fields, examples);
  try {
    if (!isRecord(data) || !("steps" in data)) return workFromLinkData(data, examples);
    const lesson = lessonFromData(data, examples);
    const at = Math.min(Math.max(step, 1), lesson.steps.length) - 1;
    return { ...lesson.steps[at].work, lesson: { ...lesson, at } };
  } catch (error) {
    throw new LinkError(`This link cannot be used. ${/** @type {Error} */ (error).message}`);
  }
}

/**
 * @param {string} name
 * @param {Record<string, () => Promise<unknown>>} lessons
 */
function shippedLesson(name, lessons) {
  if (!Object.hasOwn(lessons, name)) {
    const known = Object.keys(lessons).join(", ");
    throw new LinkError(`This link names no lesson that is here. They are: ${known}.`);
  }
  return lessons[name]().catch(() => {
    throw new LinkError("The lesson did not load. Reload to try again.");
  });
}

/** The length in front tells a cut-off link from a garbled one, and drops trailing punctuation. */
async function unpack(/** @type {string} */ value) {
  const [, length, text = ""] = /^(\d*)(?:\.(.*))?$/s.exec(value) ?? [];
  if (length !== undefined && text.length < (Number(length) || 1)) {
    throw new LinkError(`This link is cut off: its end is missing. ${ASK_AGAIN}`);
  }
  try {
    return JSON.parse(await inflate(fromBase64(text.slice(0, Number(length)))));
  } catch (error) {
    if (error instanceof LinkError) throw error;
    throw new LinkError(`This link is garbled: some of its characters have changed. ${ASK_AGAIN}`);
  }
}

function inflate(/** @type {Uint8Array<ArrayBuffer>} */ bytes) {
  // Small pieces, since each is unpacked whole before its size can be checked.
  const PIECE = 4096;
  let offset = 0;
  let size = 0;
  const pieces = new ReadableStream({
    pull(stream) {
      if (offset < bytes.length) stream.enqueue(bytes.subarray(offset, (offset += PIECE)));
      else stream.close();
    },
  });
  const limit = new TransformStream({
    transform(chunk, stream) {
      size += chunk.length;
      if (size > MAX_UNPACKED_BYTES) stream.error();
      else stream.enqueue(chunk);
    },
  });
  const unpacked = pieces.pipeThrough(new DecompressionStream("deflate")).pipeThrough(limit);
  return new Response(unpacked).text().catch((error) => {
    if (size <= MAX_UNPACKED_BYTES) throw error;
    const most = `${MAX_UNPACKED_BYTES / MEGABYTE} MB`;
    throw new LinkError(`This link unpacks to more than ${most}. Ask the sender for the files.`);
  });
}

/**
 * @param {URLSearchParams} fields
 * @param {Example[]} examples
 */
function plainData(fields, examples) {
  const given = Object.fromEntries(fields);
  const example = examples.find(({ id }) => id === given.example);
  if ("example" in given && !example) {
    const known = examples.map(({ id }) => id).join(", ");
    throw new LinkError(`This link names no example that is here. They are: ${known}.`);
  }
  if (!example && !("formula" in given) && !("cases" in given)) {
    throw new LinkError(`This link holds no formula. It may be cut off. ${ASK_AGAIN}`);
  }
  /** @type {Record<string, unknown>} */
  const options = { ...example?.options };
  Object.assign(options, optionValues(searchOptions, given));
  const { title, task, unit } = { ...example?.words, ...given };
  const known = [
    ...TEXTS,
    ...["title", "task", "unit", "exercise", "example", "view"],
    ...Object.keys({ ...searchOptions, ...inputOptions }),
  ];
  const unknown = Object.keys(given).find((name) => !known.includes(name));
  // An unescaped "&" in a formula ends it early, and what is left may well be another formula.
  if (unknown !== undefined || [...fields].length > Object.keys(given).length) {
    const field =
      unknown === undefined ? "a field twice" : `an unknown field, "${unknown.slice(0, 40)}"`;
    throw new LinkError(`This link has ${field}. Inside a formula, write & as %26.`);
  }
  return {
    ...example?.input,
    view: example?.view,
    ...given,
    ...optionValues(inputOptions, given),
    options,
    exercise: "exercise" in given && given.exercise !== "false",
    words: { ...example?.words, title, task, unit },
  };
}

/**
 * @param {Record<string, OptionSpec>} specs
 * @param {Record<string, string>} given
 */
function optionValues(specs, given) {
  const named = Object.keys(specs).filter((name) => name in given);
  return Object.fromEntries(named.map((name) => [name, optionValue(specs[name], given[name])]));
}

/**
 * @param {OptionSpec} spec
 * @param {string} text
 */
function optionValue({ type, form }, text) {
  if (type === "text") return form === "place" && /^\d+$/.test(text) ? Number(text) : text;
  if (type === "boolean" && /^(true|false)$/.test(text)) return text === "true";
  return text.trim() === "" || Number.isNaN(Number(text)) ? text : Number(text);
}

function toBase64(/** @type {Uint8Array} */ bytes) {
  const binary = Array.from(bytes, (byte) => String.fromCharCode(byte)).join("");
  return btoa(binary).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

function fromBase64(/** @type {string} */ text) {
  const binary = atob(text.replaceAll("-", "+").replaceAll("_", "/"));
  return Uint8Array.from(binary, (character) => character.charCodeAt(0));
}
