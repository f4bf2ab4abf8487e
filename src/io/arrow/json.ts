import { checkLimit } from '../limits.ts';

/** JSON for what plain JSON loses. Such a value becomes `{ "$": kind, "value": … }`. */
interface Tagged {
  $: string;
  value?: unknown;
}

function tag(value: unknown, depth: number): unknown {
  checkLimit('nesting', depth);
  const inner = (member: unknown): unknown => tag(member, depth + 1);
  if (value === undefined) return { $: 'undefined' };
  if (typeof value === 'bigint') return { $: 'bigint', value: String(value) };
  if (Object.is(value, -0)) return { $: 'number', value: '-0' };
  if (typeof value === 'number') return Number.isFinite(value) ? value : { $: 'number', value: String(value) };
  if (typeof value !== 'object' || value === null) return value;
  if (value instanceof Date) return { $: 'Date', value: inner(value.getTime()) };
  if (value instanceof Float64Array) return { $: 'Float64Array', value: Array.from(value, inner) };
  if (Array.isArray(value)) return Array.from(value, inner);
  const entries = Object.entries(value).map(([key, member]) => [key, inner(member)]);
  return '$' in value ? { $: 'object', value: entries } : Object.fromEntries(entries);
}

function untag(json: unknown, depth: number): unknown {
  checkLimit('nesting', depth);
  const inner = (member: unknown): unknown => untag(member, depth + 1);
  const revive = (entries: [string, unknown][]): unknown =>
    Object.fromEntries(entries.map(([key, member]) => [key, inner(member)]));
  if (typeof json !== 'object' || json === null) return json;
  if (Array.isArray(json)) return json.map(inner);
  if (!('$' in json)) return revive(Object.entries(json));
  const { $: kind, value } = json as Tagged;
  if (kind === 'number') return Number(value);
  if (kind === 'bigint') return BigInt(value as string);
  if (kind === 'Date') return new Date(inner(value) as number);
  if (kind === 'Float64Array') return new Float64Array((value as unknown[]).map(inner) as number[]);
  return kind === 'object' ? revive(value as [string, unknown][]) : undefined;
}

export const toJson = (value: unknown): string => JSON.stringify(tag(value, 0)) ?? 'null';
export const fromJson = (text: string): unknown => untag(JSON.parse(text), 0);
