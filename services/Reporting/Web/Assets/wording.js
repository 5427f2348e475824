// The study's keys and the reader's messages are worded for the study file. This gives them in the form's words.
import * as format from './format.js';

/** By a key's last part, or its last two. Any other key is its own words. */
const LABELS = {
  follows: 'Selectivity like that of', in: 'Index units', of: 'Measured on', by: 'A function of', catch_in: 'Catch units',
  where: 'Rows to use', missing: 'Values that mean no value', ignore: 'Columns to pass over', on_doubt: 'If a column is in doubt',
  checked: 'Columns known to be right', bins: 'Bins are named by their', decimal: 'Decimal mark', codes: 'What codes stand for',
  among: 'Fish to count', f: 'Fishing mortality, F', current: 'Today\'s', points: 'Number of values', max_f: 'Highest F',
  max_size: 'Maximum sizes to try', max_age: 'Maximum age', max_sample_size: 'Largest sample size', estimate: 'Biology to estimate',
  weights: 'Data weights', initial_catch: 'Catch before the first year', recommend_for: 'Zones of the recommended rules',
  from_ages: 'Today\'s F from ages', advice: 'Scenario to lead with', ramp: 'What the rule cuts', spread: 'Spread of the starts',
  upper: 'Upper bound', lower: 'Lower bound', floor: 'Limit, as a share of unfished', a50: 'A50', a95: 'A95',
  'recruitment.unfished': 'Unfished recruitment, R0', 'recruitment_deviations.from': 'First year',
  'recruitment_deviations.to': 'Last year', 'recruitment_deviations.weight': 'Likelihood weight',
  'resample.from': 'First year', 'resample.to': 'Last year', 'status.target': 'Target SSB', 'status.limit': 'Limit SSB',
  'analyses.policy_search': 'Size-limit advice', 'analyses.assessment': 'Stock assessment',
  'analyses.projection': 'Catch limit and projections', 'analyses.length_status': 'Status from lengths',
};

const RULE_LABELS = { upper: 'Cut fishing below this share of unfished', lower: 'Close below this share of unfished' };

export const spaced = name => String(name).replaceAll('_', ' ');

export function labelOf(path) {
  const labels = path[2] === 'policies' ? { ...LABELS, ...RULE_LABELS } : LABELS;
  const known = [path.slice(-2).join('.'), path.at(-1)].find(key => Object.hasOwn(labels, key));
  return known ? labels[known] : format.words(String(path.at(-1)));
}

/** Where a key is in the form: "Stock assessment › Surveys › trawl". */
export function placeName(key) {
  const path = key.split('.');
  const start = path.length > 1 && ['analyses', 'data'].includes(path[0]) ? 1 : 0;
  return path.map((_, i) => labelOf(path.slice(0, i + 1))).slice(start).join(' › ');
}

const studyWords = new Set();

/** Notes every key and choice of the study format, so that they can be told from the user's own words. */
export function learnWords(schema) {
  [...Object.keys(schema.properties ?? {}), ...schema.enum ?? []].forEach(word => studyWords.add(word));
  [...Object.values(schema.properties ?? {}), ...schema.anyOf ?? [], schema.items, schema.additionalProperties]
    .filter(inner => inner && typeof inner === 'object').forEach(learnWords);
}

/** Cures that need other words, and not only other punctuation. */
const REWORDED = [
  [/Under data\.\w+, set columns: \{ (\w+): none \}/, (_, name) => `In the row “Read as”, change ${spaced(name)} to “not used”`],
  [/Under data\.\w+, set columns: \{ (\w+): HEADER \}/, (_, name) => `In the row “Read as”, choose ${spaced(name)} for its column`],
  [/Under data\.\w+, set codes: \{ \w+: \{ (.+): CODE \} \}, with /, (_, code) => `Say what ${code} stands for: `],
  [/Under data\.\w+, set units: \{ \w+: UNIT \}, with /, 'Give the column\'s unit: '],
  [/Under data\.\w+, set missing: \[(.*)\]/, (_, value) => `List ${value} among the values that mean no value`],
  [/Under data\.\w+, set missing to any text that stands for no value/, 'If it stands for no value, say so'],
  [/Under data\.\w+, set bins to .*/, 'Which are they? If they are single fish and not bins, change the layout under “How to read this file”.'],
  [/Under (fleets|surveys), give it follows: ANOTHER, or a selectivity with/, 'Give it the selectivity of another fleet, or its own with'],
  [/Add in: numbers, or in: biomass/, 'Choose its index units'],
  [/Under analyses\.assessment\.surveys, add .*/, 'Say what it measures, under “What does each index measure?”.'],
  [/, in place of slope/, ''],
  [/By default, biology\.sex_change or else the records decide/, 'By default, the records decide'],
  [/Under units, set \w+ to/, 'Under Units, choose'],
  [/add life_history: \{\} under analyses/, 'tick “Life history”'],
  [/Under analyses, set life_history: \{ bootstrap: (\d+) \}/, (_, count) => `Under “Life history”, set bootstrap to ${count}`],
  [/Add assessment under analyses/, 'Tick “Stock assessment”'],
  [/Under data, add (\w+): \{ file: .*?\}/, (_, table) => `Drop a table of ${spaced(table)} on this page`],
  [/Add one that does, or delete data\.\w+/, 'Choose one that does, or remove the file'],
  [/^Add one of .*/, 'Choose one under “What to find out”.'],
];

function plainPart(text) {
  const name = key => (key.split('.').slice(0, 2).every(part => studyWords.has(part)) ? `“${placeName(key)}”` : key);
  return text.replaceAll('`', '')
    .replace(/: \{\}/g, '')
    .replace(/\b[Uu]nder data\.\w+, set /g, 'Under “How to read this file”, set ')
    .replace(/\b(analyses|biology|data|units)(\.\w+)+/g, name)
    .replace(/\b(\w+): (?=[{[])/g, '$1 to ')
    .replace(/\b(set \w+): /gi, '$1 to ')
    .replace(/\{ | \}/g, '')
    .replace(/”: (\w+): /g, '” so that $1 is ')
    .replace(/\b(or|not,) (layout|last_bin): /g, '$1 set $2 to ')
    .replace(/\b(remove|leave) this key\b/gi, '$1 this setting')
    .replace(/\b[a-z]+(_[a-z0-9]+)+\b(?!\.[a-z])/g, word => (studyWords.has(word) ? spaced(word) : word));
}

/** A message or an explanation without the study file's syntax. What it quotes is the user's, and stays as it is. */
export function plain(text = '') {
  const reworded = REWORDED.reduce((now, [pattern, words]) => now.replace(pattern, words), text ?? '');
  return reworded.split(/("[^"]*")/).map((part, i) => (i % 2 ? part : plainPart(part))).join('');
}
