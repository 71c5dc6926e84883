#!/usr/bin/env node
import { readFileSync } from 'node:fs'
import { Command, CommanderError } from 'commander'
import { isOverBudget, setMemoryBudget } from '../experiments/memory-budget.ts'
import { isSchedulerFault } from '../run/scheduler-fault.ts'
import { ScenarioError } from '../scenario/error.ts'
import { InputError } from './input-error.ts'
import { MANIFEST_FILE } from './installed.ts'
import { PROCESS_BUDGET } from './memory.ts'
import { guardCommand } from './output-guard.ts'
import { writeOutput } from './output.ts'
import { printableLines } from './terminal.ts'
import { repeatVaryFlag } from './vary-words.ts'

const BAD_INPUT_STATUS = 2
const SOURCE_HELP = 'a scenario file, - for standard input, the name of a preset, or a share link'
const OUT_FLAG = ['--out <file>', 'write to a file instead of standard output'] as const
const SCHEDULER_FLAG = ['--scheduler-file <file>', "use this JavaScript as the flow's scheduler"] as const
const FLOW_FLAG = ['--flow <id>', 'the SCTP flow to change and measure (default: the first)'] as const

const manifest = readFileSync(MANIFEST_FILE, 'utf8')
const { description, version } = JSON.parse(manifest) as { description: string; version: string }

let helpText = ''
const program = new Command('cmt-lab')
  .description(description)
  .version(version)
  .exitOverride()
  .configureOutput({
    writeOut: (text) => (helpText += text),
    outputError: (text, write) => write(printableLines(text)),
  })
  .hook('preAction', (_, command) => guardCommand(command))

/** A command that simulates a scenario and writes a result. */
function simulating(parent: Command, name: string, summary: string): Command {
  return parent
    .command(name)
    .description(summary)
    .argument('<source>', SOURCE_HELP)
    .option('--seed <n>', "replace the scenario's seed")
    .option('--scheme <name>', 'replace the scheme of the first SCTP flow')
    .option('--profile <name>', 'replace the profile of the first SCTP flow')
    .option(...SCHEDULER_FLAG)
    .option(...OUT_FLAG)
}

// Each action imports its own code, so that no command waits for another's to load.
program
  .command('serve')
  .description('serve the page on this computer (the default command)')
  .option('--port <n>', 'the port; 0 takes any free one', '4173')
  .option('--host [address]', 'serve the room too: on every network of this computer, or on that address')
  .action(async (options) => (await import('./commands/serve.ts')).serve(options))

simulating(program, 'run', 'simulate a scenario and print its results')
  .option('--json', 'print the whole summary as JSON')
  .action(async (source, options) => (await import('./commands/run.ts')).run(source, options))

program
  .command('link')
  .description('print the share link of a scenario')
  .argument('<source>', SOURCE_HELP)
  .option('--base <url>', 'the address of the page', 'http://127.0.0.1:4173/')
  .option(...SCHEDULER_FLAG)
  .option(...OUT_FLAG)
  .action(async (source, options) => (await import('./commands/export.ts')).link(source, options))

program
  .command('presets')
  .description('list the presets, or print one as a scenario file')
  .argument('[name]', 'the preset to print')
  .option(...OUT_FLAG)
  .action(async (name, options) => (await import('./commands/presets.ts')).presets(name, options))

program
  .command('import')
  .description('bring a recording into a scenario')
  .command('trace')
  .description('print a scenario with a recorded rate on one of its links')
  .argument(
    '<file>',
    'an iperf report, a Mahimahi trace, a JSON list of periods or a table; - for standard input',
  )
  .requiredOption('--into <source>', SOURCE_HELP)
  .requiredOption('--link <id>', 'the link that gets the trace')
  .option('--reverse', 'put it on the way back')
  .option(
    '--unit <unit>',
    'of the rates, such as Mbps, kbit/s or B/s; or B or bit, if each row has an amount',
  )
  .option('--step <time>', "the trace's step (default: one that suits the file)")
  .option(
    '--column <name>',
    'the column of rates or amounts, by name or number from 1; in an iperf report, the test or direction',
  )
  .option('--time-column <name>', 'the column of times or durations')
  .option('--time-unit <unit>', 's, ms, us, ns, min, h or d')
  .option('--interval <time>', 'how long each row lasts, in a file without times')
  .option('--decimal <mark>', 'point or comma, where numbers such as 1,250 leave it open')
  .option('--gaps <rule>', 'hold the rate before a gap (the default), or take it as zero')
  .option(...OUT_FLAG)
  .action(async (file, options) => (await import('./commands/import.ts')).importTrace(file, options))

const exporting = program.command('export').description('write a run in a form that other tools read')

simulating(exporting, 'packets', 'CSV with a row for each packet sent, received or dropped').action(
  async (source, options) => (await import('./commands/export.ts')).exportPackets(source, options),
)

simulating(exporting, 'series', 'CSV of windows, rates and buffers over time, for each path')
  .option('--interval <time>', 'the time between samples', '0.1 s')
  .action(async (source, options) => (await import('./commands/export.ts')).exportSeries(source, options))

simulating(exporting, 'pcap', "a capture on the sender's interfaces, for Wireshark").action(
  async (source, options) => (await import('./commands/export.ts')).exportPcap(source, options),
)

simulating(exporting, 'ns2', 'a script for ns-2.35 that prints its goodput').action(async (source, options) =>
  (await import('./commands/export.ts')).exportNs2(source, options),
)

simulating(
  exporting,
  'html',
  'the whole page as one file, which opens on a scenario, a link or a lesson file',
)
  .option('--without-answers', "leave out a lesson's answers and solution")
  .option('--base <url>', "the address of a hosted page, for the file's share links")
  .action(async (source, options) => (await import('./commands/export.ts')).exportHtml(source, options))

simulating(program, 'sweep', 'run every combination of some values, and print CSV with a row for each run')
  .option(
    '--vary <param=values>',
    'such as links.p1.delayMs=10,20 or links.p1.bandwidthMbps=0.1:1:0.1; may be repeated',
    (axis, axes: string[] = []) => [...axes, axis],
  )
  .option('--seeds <n>', "runs of each combination, from the scenario's seed upwards", '1')
  .option('--jobs <n>', 'runs at once (default: one for each core)')
  .option('--shard <i/n>', 'only the ith of n parts, counted from 1', '1/1')
  .option('--flow <id>', 'the SCTP flow to measure (default: the first)')
  .action(async (source, options) => (await import('./commands/sweep.ts')).sweep(source, options))

simulating(program, 'advise', 'try the likely changes to a scenario, and print those that would help')
  .option('--json', 'print an array with an entry for each change that gains 5%, best first')
  .option(...FLOW_FLAG)
  .action(async (source, options) => (await import('./commands/advise.ts')).advise(source, options))

simulating(program, 'rank', 'try every scheme, scheduler and remedy on a scenario, and list them best first')
  .option('--json', 'print an array with an entry for each row')
  .option('--by <measure>', 'goodput or delay (default: goodput, or delay for timed messages)')
  .option('--seeds <n>', 'runs of each row (default: up to 10, and fewer for rows that are clearly beaten)')
  .option(...FLOW_FLAG)
  .action(async (source, options) => (await import('./commands/rank.ts')).rank(source, options))

program
  .command('mark')
  .description("run each handed-in link against a lesson's challenge, and print CSV")
  .argument('<lesson>', 'a lesson file, or the link of a lesson')
  .argument(
    '<hand-ins>',
    "a learning platform's CSV, or a file with a link on each line; - for standard input",
  )
  .option('--column <name>', 'the name or number of the column with the links (default: found by content)')
  .option('--points <number>', "write this or 0 into the hand-ins' grade column, with a line of feedback")
  .option(...OUT_FLAG)
  .action(async (lesson, handIns, options) =>
    (await import('./commands/mark.ts')).mark(lesson, handIns, options),
  )

program
  .command('claims')
  .description('rerun the published experiments, and set our figures beside theirs')
  .argument('[experiments...]', 'only these')
  .option('--json', 'print an array with an entry for each claim')
  .option('--markdown', 'print the page of the manual')
  .option(...OUT_FLAG)
  .action(async (ids, options) => (await import('./commands/claims.ts')).claims(ids, options))

// Not commander's default command, which would take a misspelt command for an argument of serve.
const args = process.argv.slice(2)
const namesNoCommand = args.length === 0 || /^--(port|host)/.test(args[0])

// `writeOutput` reports a result that was not written. A message whose reader has left has nowhere to go.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {})

setMemoryBudget(PROCESS_BUDGET)

await program
  .parseAsync(namesNoCommand ? ['serve', ...args] : repeatVaryFlag(args), { from: 'user' })
  .catch((error: unknown) => {
    if (error instanceof CommanderError && error.exitCode === 0) return writeOutput(helpText, {})
    throw error
  })
  .catch((error: unknown) => {
    if (
      error instanceof ScenarioError ||
      error instanceof InputError ||
      isOverBudget(error) ||
      isSchedulerFault(error)
    )
      console.error(printableLines(error.message))
    else if (!(error instanceof CommanderError)) throw error
    process.exitCode = BAD_INPUT_STATUS
  })
