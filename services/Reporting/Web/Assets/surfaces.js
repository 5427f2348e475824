// Looks rules up in a policy search's surfaces. A rule is its places on the grid: { max, limit, rate }.
// The rate one past the last stands for each site's own current F.

const ROUNDING = 1e-9;
const isWithin = (value, { from, to }) => value >= from - ROUNDING && value <= to + ROUNDING;

export class Surfaces {
  constructor(search, bytes) {
    this.search = search;
    this.values = new Float32Array(bytes);
    this.ownRate = search.rates.length;
    this.cells = search.maxSizes.length * search.sizeLimits.length * (this.ownRate + 1);
  }

  /** NaN throughout where the maximum size is not above the minimum. */
  outcome(site, { max, limit, rate }) {
    const { risks, sizeLimits } = this.search;
    const cell = (max * sizeLimits.length + limit) * (this.ownRate + 1) + rate;
    const at = column => this.values[(site * (2 + risks.length) + column) * this.cells + cell];
    const chances = risks.map((risk, i) => ({ chance: at(2 + i), allowed: at(2 + i) <= Math.fround(risk.probability) }));
    return { yield: at(0), stock: at(1), risks: chances, allowed: chances.every(risk => risk.allowed) };
  }

  /** Each rule that the search tried and that is allowed at all of these sites, with its yield over them. No maximum size comes first. */
  #allowed(sites, rates) {
    const { maxSizes, sizeLimits, searchedLimits } = this.search;
    const limits = [...sizeLimits.keys()].filter(limit => isWithin(sizeLimits[limit], searchedLimits));
    const rules = [...maxSizes.keys()].reverse().flatMap(max => limits.flatMap(limit => rates.map(rate => ({ max, limit, rate }))));
    return rules.map(rule => ({ rule, yield: this.#allowedYield(sites, rule) })).filter(each => each.yield >= 0);
  }

  #allowedYield(sites, rule) {
    return sites.map(site => this.outcome(site, rule)).reduce((sum, outcome) => sum + (outcome.allowed ? outcome.yield : NaN), 0);
  }

  /**
   * The rule to recommend for these sites, or null where none is allowed. As in the search, it is today's if that is
   * within the tolerance of the best yield, or else the one with the lowest F that is. With no tolerance it is the best.
   */
  recommend(sites, keepsOwnRate) {
    const { rates, searchedRates, today, tolerance } = this.search;
    const { currentF } = this.search.sites[sites[0]];
    const ownRate = sites.length === 1 && isWithin(currentF, searchedRates) ? [this.ownRate] : [];
    const allowed = this.#allowed(sites, keepsOwnRate ? [this.ownRate] : [...rates.keys(), ...ownRate]);
    const mostOf = some => some.reduce((best, each) => (each.yield > best.yield ? each : best));
    if (!allowed.length) return null;
    if (tolerance == null) return mostOf(allowed).rule;

    const enough = mostOf(allowed).yield * (1 - tolerance);
    const isTodayKnown = sites.every(site => !this.search.sites[site].currentFInDoubt);
    if (isTodayKnown && this.#allowedYield(sites, today) >= enough) return { ...today };

    const asGood = allowed.filter(each => each.yield >= enough);
    const fOf = ({ rule }) => rates[rule.rate] ?? currentF;
    const { max, rate } = asGood.reduce((lightest, each) => (fOf(each) < fOf(lightest) ? each : lightest)).rule;
    return mostOf(asGood.filter(({ rule }) => rule.max === max && rule.rate === rate)).rule;
  }
}
