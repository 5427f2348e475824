format: 2
title: "California sheephead: other life histories"
source: Alonzo et al. 2004, Table 8.1 and Appendix 4
seed: 1
units: { length: cm, length_type: FL, weight: kg, catch: t }

biology:
  natural_mortality: 0.2
  plus_age: 20
  growth: { age1: 1, length1: 12.92, age2: 13, length2: 52.6, k: 0.068, cv: 0.11 }
  weight: { a: 2.6935e-5, b: 2.857 }
  maturity: { l50: 25.24, slope: 1.06 }
  sex_change: { l50: 36.7, slope: 0.32 }
  recruitment: { steepness: 0.99, sigma: 0.8 }

data:
  landings: { file: landings.csv, columns: { catch: catch_t } }
  indices: { file: indices.csv }
  lengths: { file: lengths.csv, bins: lower_edges, last_bin: plus }

analyses:
  assessment:
    initial_catch: { hook_and_line: 55.47 }
    plus_group: fixed # as in the 2004 paper
    population_bins: { from: 2, to: 100, width: 2 }
    max_sample_size: 200
    surveys:
      cpfv_angler_days: { follows: recreational, in: numbers }
      cpfv_anglers: { follows: recreational, in: numbers }
      cpfv_blocks: { follows: recreational, in: numbers }
      calcofi_larvae: { follows: spawning_output }
    recruitment_deviations: { from: 1947, to: 1999, weight: 1, bias_adjustment: 0 }
    diagnostics:
      profiles: { growth_cv: [0.07, 0.09, 0.11, 0.13, 0.15, 0.2] }
      life_histories:
        Table 8.1, second:
          growth: { length1: 7.35, length2: 40.22, k: 0.026 }
          maturity: { l50: 26.9, slope: 0.88 }
          sex_change: { l50: 33.4, slope: 0.46 }
        Table 8.1, third:
          growth: { length1: 10.16, length2: 49.38, k: 0.028 }
          maturity: { l50: 21.8, slope: 0.52 }
          sex_change: { l50: 30.9, slope: 0.21 }
        Table 8.1, fourth:
          growth: { length1: 16.4, length2: 53.3, k: 0.064 }
          maturity: { l50: 33.3, slope: 0.78 }
          sex_change: { l50: 54.5, slope: 0.54 }
