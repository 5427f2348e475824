// What the tables have told Shoal, as lists for the keys that would otherwise need a name typed.

const NOT_SELECTIVE = ['spawning_output', 'recruits'];
const ZONINGS = ['local', 'regional', 'global', 'best_2_zones', 'best_3_zones', 'best_4_zones'];

let known = { fleets: [], surveys: [], sampled: [], values: {} };
let headers = {};

export function learnNames(review) {
  known = review.known;
  headers = Object.fromEntries(review.tables.filter(table => table.kind && !table.form)
    .map(table => [table.kind, table.columns.map(column => column.header).filter(Boolean)]));
}

export const knownNames = () => known;

const union = (...lists) => [...new Set(lists.flat())];

/** The names that a map's entries can have. Empty where they are the user's to make up. */
export function namesFor([section, name, key, inner, ...deeper]) {
  if (deeper.length) return [];
  if (section === 'data') return key === 'where' && !inner ? headers[name] ?? [] : [];
  const lists = {
    'assessment.fleets': known.fleets,
    'assessment.initial_catch': known.fleets,
    'assessment.surveys': union(known.surveys, known.sampled.filter(source => !known.fleets.includes(source))),
    'assessment.weights.indices': known.surveys,
    'assessment.weights.lengths': known.sampled,
    'assessment.weights.ages': known.sampled,
  };
  return lists[[name, key, inner].filter(Boolean).join('.')] ?? [];
}

/** The values that a key can have. Empty where any text will do. */
export function valuesFor(path) {
  const [section, name, key, entry] = path;
  if (section === 'data') {
    const ofColumns = known.values[name] ?? {};
    if (key === 'where' && path.length === 4) return Object.hasOwn(ofColumns, entry) ? ofColumns[entry] : [];
    return key === 'ignore' ? headers[name] ?? [] : [];
  }
  const sources = union(known.fleets, known.sampled).filter(source => source !== entry);
  switch (path.at(-1)) {
    case 'follows': return sources.length ? [...sources, ...(key === 'surveys' ? NOT_SELECTIVE : [])] : [];
    case 'fleet': return known.sampled;
    case 'factors': return headers.logbooks ?? [];
    case 'recommend_for': return ZONINGS;
    case 'advice': return ['recommended', ...ZONINGS];
    default: return [];
  }
}
