format: 2
title: "California sheephead: management procedures"
source: Alonzo et al. 2004, Appendix 4. The futures are simulated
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
    plus_group: fixed
    population_bins: { from: 2, to: 100, width: 2 }
    max_sample_size: 200
    surveys:
      cpfv_angler_days: { follows: recreational, in: numbers }
      cpfv_anglers: { follows: recreational, in: numbers }
      cpfv_blocks: { follows: recreational, in: numbers }
      calcofi_larvae: { follows: spawning_output }
    recruitment_deviations: { from: 1947, to: 1999 }
  strategy_evaluation:
    years: 30
    replicates: 200
    risk: { after: 5 }
    procedures:
      ideal 40-10: { estimator: perfect, target_spr: 0.5, upper: 0.4, lower: 0.1, ramp: catch }
      assessed 40-10: { estimator: assessment, interval: 5, target_spr: 0.5, upper: 0.4, lower: 0.1, ramp: catch }
      shortcut 40-10: { estimator: shortcut, interval: 5, target_spr: 0.5, upper: 0.4, lower: 0.1, ramp: catch }
      ICES rfb: { rule: rfb, index: cpfv_blocks, lengths: recreational }
      index slope: { rule: islope1, index: cpfv_blocks }
      today's catch: { rule: cc1 }
      38 cm limit: { effort: 1, size_limit: { minimum: 38, release_mortality: 0.1 } }
    variants:
      low M: { natural_mortality: 0.15 }
      poor recruitment: { recruitment: 0.7 }
      hyperstable: { index_power: 0.5 }
      needs males: { fertilisation: 0.4 }
