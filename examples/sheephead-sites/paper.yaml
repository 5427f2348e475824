format: 1 # the paper's model: one step a year, one length for each age, and the most yield
title: "California sheephead: size limits for nine sites, as in the paper"
source: Hamilton et al. 2011, PLoS ONE 6(9) e24580, Tables 1 and 2
seed: 1
units: { length: mm, length_type: SL, weight: kg }

# True of every site, unless the site's own row says otherwise.
biology:
  natural_mortality: 0.1
  plus_age: 21
  growth: { t0: 0 }
  weight: { a: 5.58e-8, b: 2.915 } # not in the paper: from Alonzo et al. 2004
  maturity: { slope: 0.14 } # likewise
  sex_change: { slope: 0.042 } # likewise
  recruitment: { steepness: 0.7, sigma: 0.6, unfished: 1000 }

data:
  sites:
    file: sites.csv
    columns: { linf: linf_mm, l50_mature: l50_mature_mm, l50_male: l50_male_mm }

analyses:
  policy_search:
    size_limit: { from: 200, to: 400, points: 101, current: 273, slope: 0.1 } # the slope is assumed
    f: { from: 0, to: 1.5, points: 101 }
    years: 100
    replicates: 1000
    risk: { of: eggs, floor: 0.1, probability: 0.05 }
    zones: { search_up_to: 4 }
