import { PROXIMITY_LAWS } from '../../../src/methods/links/proximity/laws.ts';
import type { Proximity, ProximityLaw } from '../../../src/methods/links/proximity/types.ts';
import type { State } from '../../state/types.ts';
import type { Context } from '../context.ts';
import { changeOptions, currentOptions, type OptionFields } from '../detect-options.ts';
import { div, element } from '../dom.ts';
import type { Locale } from '../locale.ts';
import { type Binding, choiceField, flagField, numberField, section, when } from './fields.ts';

const METHODS = ['links', 'clutter', 'window'] as const;
/** A start for a parameter that has no default. */
const FIRST_GUESS = 10;

type Kind = keyof typeof PROXIMITY_LAWS;

const rulesOf = (kind: Kind): [string, ProximityLaw<Record<string, number>>['parameters'][string]][] =>
  Object.entries(PROXIMITY_LAWS[kind].parameters);

export function option<Key extends keyof OptionFields>(
  context: Context,
  key: Key,
  fallback: NonNullable<OptionFields[Key]>,
): Binding<NonNullable<OptionFields[Key]>> {
  return {
    get: (state) => currentOptions(state)[key] ?? fallback,
    set: (value) => changeOptions(context, { [key]: value }),
  };
}

function numberOption(
  context: Context,
  key: 'threshold' | 'k' | 'rho' | 'foreshockShare',
): Binding<number | undefined> {
  return {
    get(state) {
      const value = currentOptions(state)[key];
      return typeof value === 'number' ? value : undefined;
    },
    set: (value) => changeOptions(context, { [key]: value }),
  };
}

/** "Automatic", with the value that it came to. */
function automatic({ t, format }: Context, key: string): (state: State) => string {
  return ({ result }) => {
    const found: Record<string, unknown> = { ...result?.detection.parameters, threshold: result?.automaticThreshold };
    return typeof found[key] === 'number' ? t('automaticValue', { value: format.rounded(found[key]) }) : t('automatic');
  };
}

function proximityFields(context: Context): HTMLElement[] {
  const { t, format } = context;
  const kinds = Object.keys(PROXIMITY_LAWS) as Kind[];
  const proximity = option(context, 'proximity', { kind: 'etas' });
  // A law added to the engine needs no string of its own.
  const nameOf = (kind: Kind): string => t(`proximity.${kind}` as keyof Locale) || kind;
  const choice = choiceField<Proximity['kind']>(
    context,
    t('proximity'),
    kinds.map((kind) => [kind, nameOf(kind)]),
    {
      get: (state) => proximity.get(state).kind,
      set(kind) {
        const required = rulesOf(kind as Kind).flatMap(([name, rule]) =>
          'default' in rule ? [] : [[name, FIRST_GUESS]],
        );
        // A threshold means nothing under another proximity.
        changeOptions(context, {
          proximity: { kind, ...Object.fromEntries(required) } as Proximity,
          threshold: undefined,
        });
      },
    },
  );
  const groups = kinds.map((kind) => {
    const fields = rulesOf(kind).map(([name, rule]) =>
      numberField(
        context,
        t(`parameter.${name}` as keyof Locale) || name,
        rule,
        () => format.rounded(rule.default ?? FIRST_GUESS),
        {
          get: (state) => (proximity.get(state) as Record<string, unknown>)[name] as number | undefined,
          set: (value) =>
            proximity.set({ ...proximity.get(context.store.get()), [name]: value ?? rule.default ?? FIRST_GUESS }),
        },
      ),
    );
    return when(context, (state) => proximity.get(state).kind === kind, div('columns', ...fields));
  });
  return [choice, ...groups];
}

function linkFields(context: Context): HTMLElement[] {
  const { actions, t } = context;
  const [proximity, ...parameters] = proximityFields(context);
  const threshold = numberField(context, t('threshold'), {}, automatic(context, 'threshold'), {
    ...numberOption(context, 'threshold'),
    set: (value) => actions.setThreshold(value ?? 'auto'),
  });
  const more = div(
    'form',
    ...parameters,
    flagField(context, t('likelihood'), option(context, 'likelihood', false)),
    flagField(context, t('exact'), option(context, 'exact', false)),
  );
  return [
    div('columns', proximity, threshold),
    element('details', 'more', {}, element('summary', '', {}, t('parameters')), more),
  ];
}

function clutterFields(context: Context): HTMLElement[] {
  const { store, t } = context;
  const rho = option(context, 'rho', 'auto');
  const rules = (['auto', 'area', 'none', 'given'] as const).map((rule) => [rule, t(`rho.${rule}`)] as const);
  const metrics = (['euclidean', 'maximum'] as const).map((metric) => [metric, t(`metric.${metric}`)] as const);
  const rule = choiceField(context, t('rhoRule'), rules, {
    get(state) {
      const value = rho.get(state);
      return typeof value === 'string' ? value : value === 0 ? 'none' : 'given';
    },
    set(value) {
      const detection = store.get().result?.detection;
      const last = (detection?.method === 'clutter' && Number(detection.parameters.rho.toPrecision(3))) || 1;
      rho.set(value === 'none' ? 0 : value === 'given' ? last : value);
    },
  });
  const k = numberField(
    context,
    t('k'),
    { min: 1, integer: true },
    automatic(context, 'k'),
    numberOption(context, 'k'),
  );
  const value = numberField(context, t('rho'), { min: 0 }, automatic(context, 'rho'), numberOption(context, 'rho'));
  return [
    div('columns', k, choiceField(context, t('metric'), metrics, option(context, 'metric', 'euclidean')), rule, value),
  ];
}

function windowFields(context: Context): HTMLElement[] {
  const { t, format } = context;
  const names = (['gardner-knopoff', 'gruenthal', 'uhrhammer'] as const).map(
    (name) => [name, t(`window.${name}`)] as const,
  );
  const table = choiceField(context, t('window'), names, option(context, 'window', 'gardner-knopoff'));
  const share = numberOption(context, 'foreshockShare');
  return [
    div(
      'columns',
      table,
      numberField(context, t('foreshockShare'), { min: 0 }, () => format.number(1), share),
    ),
  ];
}

export function methodSection(context: Context): HTMLElement {
  const { t } = context;
  const method = option(context, 'method', 'links');
  const fields = { links: linkFields, clutter: clutterFields, window: windowFields };
  return section(
    t('detection'),
    choiceField(
      context,
      t('method'),
      METHODS.map((name) => [name, t(`method.${name}`)]),
      method,
    ),
    ...METHODS.map((name) =>
      when(
        context,
        (state) => method.get(state) === name,
        element('p', 'hint', {}, t(`about.${name}`)),
        ...fields[name](context),
      ),
    ),
  );
}
