// JSON that keeps every digit of a large integer, in browsers that show a reviver the source text.

const LONG_INTEGER = /^-?\d{16,}$/;

export function parseJson(text) {
  if (!/\d{16}/.test(text)) return JSON.parse(text);
  return JSON.parse(text, (key, value, context) =>
    LONG_INTEGER.test(context?.source ?? '') ? BigInt(context.source) : value);
}

export const prettyJson = (json) =>
  JSON.stringify(json, (key, value) => (typeof value === 'bigint' ? JSON.rawJSON(String(value)) : value), 2);

export const isObject = (value) => typeof value === 'object' && value !== null && !Array.isArray(value);
