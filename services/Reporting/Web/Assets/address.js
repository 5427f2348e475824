// The explorer's state as a query: a scenario's name, or each zone as its rule's places on the grid, its sites and its name.
// For example, ?zone=0,12,30;0,1,2;north

const PAUSE_MS = 200;
let timer;

/** After a pause, since browsers limit how often a page may change its address. */
export function writeAddress(scenario, zones) {
  const ofZone = ({ name, sites, rule }) => ['zone', `${rule.max},${rule.limit},${rule.rate};${sites};${name}`];
  const query = new URLSearchParams(scenario ? { scenario } : zones.filter(zone => zone.sites.length).map(ofZone));
  clearTimeout(timer);
  timer = setTimeout(() => history.replaceState(null, '', `?${query}`), PAUSE_MS);
}

/** Null unless the zones hold each open site once, with rules that are on this search's grid. */
export function readZones(search) {
  const zones = new URLSearchParams(location.search).getAll('zone').map(text => {
    const [, max, limit, rate, sites, name] = /^(\d+),(\d+),(\d+);(\d+(?:,\d+)*);(.+)$/s.exec(text) ?? [];
    return { name, sites: sites?.split(',').map(Number) ?? [], rule: { max: Number(max), limit: Number(limit), rate: Number(rate) } };
  });
  const isOnGrid = ({ rule }) => rule.max < search.maxSizes.length && rule.limit < search.sizeLimits.length && rule.rate <= search.rates.length;
  const open = [...search.sites.keys()].filter(site => !search.sites[site].noTake);
  const placed = zones.flatMap(zone => zone.sites).sort((a, b) => a - b);
  return zones.every(isOnGrid) && String(placed) === String(open) ? zones : null;
}
