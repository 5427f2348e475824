format: 2
title: "California sheephead: size limits with uncertainty, males, slots and larval exchange"
source: Biology from Hamilton et al. 2011, PLoS ONE 6(9) e24580, Table 1. The habitat areas, the reserve and the larval exchange are invented
simulated: true
seed: 1
units: { length: mm, length_type: SL, weight: kg }

biology:
  natural_mortality: 0.1
  growth: { t0: 0 }
  weight: { a: 5.58e-8, b: 2.915 }
  maturity: { slope: 0.14 }
  sex_change: { slope: 0.042 }
  recruitment: { steepness: 0.7, sigma: 0.6, unfished: 1000 }

data:
  sites: { file: sites.csv }
  larval_exchange: { file: larval-exchange.csv }

analyses:
  policy_search:
    size_limit: { from: 180, to: 480, points: 31, current: 273, slope: 0.1 }
    max_size: { from: 300, to: 500, points: 3 } # no maximum is tried too
    f: { from: 0, to: 0.6, points: 41 }
    years: 100
    replicates: 500
    gear: { l50: 200, slope: 0.05 }
    release_mortality: 0.1
    risk:
      - { of: eggs, floor: 0.1, probability: 0.05 }
      - { of: males, floor: 0.1, probability: 0.1 }
    uncertainty:
      natural_mortality: { cv: 0.2 }
      steepness: { sd: 0.1 }
    transition: { years: 30, discount_rate: 0.05 }
    zones: { search_up_to: 3, recommend_for: best_2_zones }
