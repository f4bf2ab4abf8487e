import { flagName, type Command } from './flags.ts';

const WIDTH = 100;

function wrap(text: string, indent: number): string {
  const lines = text.match(new RegExp(`\\S.{0,${WIDTH - indent - 1}}(?=\\s|$)`, 'g')) ?? [];
  return lines.join(`\n${' '.repeat(indent)}`);
}

function table(rows: string[][], width: number): string {
  return rows.map(([term, meaning]) => `  ${term.padEnd(width)}  ${wrap(meaning, width + 4)}`).join('\n');
}

const widest = (rows: string[][]): number => Math.max(...rows.map(([term]) => term.length));
const page = (...sections: (string | undefined)[]): string => `${sections.filter(Boolean).join('\n\n')}\n`;

export function mainHelp(commands: Map<string, Command>): string {
  const rows = [...commands].map(([name, { summary }]) => [name, summary]);
  return page(
    'Find clustered and background events in a catalogue.',
    'Usage: epicluster COMMAND [flags]',
    table(rows, widest(rows)),
    "epicluster COMMAND --help lists a command's flags, and epicluster --version prints the version.",
    'Data goes to standard output, and everything else to standard error.\nExit codes: 0 success, 1 bad data or a failed read, write or request, 2 bad usage.',
  );
}

export function commandHelp(name: string, { summary, operand, groups, notes, examples }: Command): string {
  const sections = Object.entries(groups).map(([heading, flags]) => ({
    heading,
    rows: Object.entries(flags).map(([option, { short, value, help }]) => [
      `${short ? `-${short}, ` : ''}${flagName(option)}${value ? ` ${value}` : ''}`,
      help,
    ]),
  }));
  const width = widest(sections.flatMap(({ rows }) => rows));
  return page(
    `${summary}.`,
    `Usage: epicluster ${name} ${operand} [flags]`,
    ...sections.map(({ heading, rows }) => `${heading}\n${table(rows, width)}`),
    notes,
    `Examples\n${examples.map((example) => `  epicluster ${name} ${example}`).join('\n')}`,
  );
}
