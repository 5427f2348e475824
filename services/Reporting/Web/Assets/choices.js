// What the tables have told Shoal, as lists for the keys that would otherwise need a name typed.

const NOT_SELECTIVE = ['spawning_output', 'recruits'];
const [USUAL_ZONES, MOST_ZONES] = [4, 16];

let known = { fleets: [], surveys: [], sampled: [], values: {} };
let headers = {};
let columnsRead = {};

export function learnNames(review) {
  known = review.known;
  headers = Object.fromEntries(review.tables.filter(table => table.kind && !table.form)
    .map(table => [table.kind, table.columns.map(column => column.header).filter(Boolean)]));
  columnsRead = Object.fromEntries(review.tables.map(table => [table.kind, table.columns.flatMap(column => column.read_as)]));
}

export const knownNames = () => known;

const union = (...lists) => [...new Set(lists.flat())];

/** The names that a map's entries can have. Empty where they are the user's to make up. */
export function namesFor([section, name, key, inner, ...deeper]) {
  if (deeper.length) return [];
  if (section === 'data') return !inner && { where: headers, missing: columnsRead }[key]?.[name] || [];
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

function zonings(draft) {
  const most = Math.min(MOST_ZONES, Number(draft.get(['analyses', 'policy_search', 'zones', 'search_up_to'])) || USUAL_ZONES);
  return ['local', 'regional', 'global', ...Array.from({ length: most - 1 }, (_, i) => `best_${i + 2}_zones`)];
}

/** The values that a key can have. Empty where any text will do. */
export function valuesFor({ path, draft }) {
  const [section, name, key, entry] = path;
  if (section === 'data') {
    const ofColumns = known.values[name] ?? {};
    if (key === 'where' && path.length === 4) return Object.hasOwn(ofColumns, entry) ? ofColumns[entry] : [];
    if (key === 'columns' && headers[name]?.length) return [...headers[name], 'none'];
    return path.length === 3 && { ignore: headers, checked: columnsRead }[key]?.[name] || [];
  }
  const sources = union(known.fleets, known.sampled).filter(source => source !== entry);
  switch (path.at(-1)) {
    case 'follows': return known.fleets.length ? [...sources, ...(key === 'surveys' ? NOT_SELECTIVE : [])] : [];
    case 'fleet': return known.sampled;
    case 'factors': return headers.logbooks ?? [];
    case 'recommend_for': return zonings(draft);
    case 'advice': return ['recommended', ...zonings(draft)];
    default: return [];
  }
}
