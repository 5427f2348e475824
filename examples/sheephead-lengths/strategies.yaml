format: 2
title: California sheephead, managed by recreational lengths alone
source: Alonzo et al. 2004, Appendix 4. The futures are simulated
seed: 1
units: { length: cm, length_type: FL, weight: kg }

biology:
  natural_mortality: 0.2
  growth: { linf: 83.86, k: 0.068, t0: -1.46, cv: 0.11 }
  weight: { a: 2.6935e-5, b: 2.857 }
  maturity: { l50: 25.24, slope: 1.06 } # no sex change here, so SPR is that of mature biomass
  recruitment: { steepness: 0.7, sigma: 0.6 } # assumed

data:
  lengths: { file: lengths.csv, bins: lower_edges, last_bin: plus, where: { fleet: recreational } }

analyses:
  length_status:
    approaches: [shared_equilibrium]
    bootstrap: 0
  strategy_evaluation:
    years: 30
    replicates: 200
    risk: { measure: risk_1, limit: 0.1, after: 15 }
    procedures:
      today's effort: { effort: 1 }
      effort cut: { effort: 0.5, tune: { constant: effort, from: 0.1, to: 1 } }
      40 cm limit: { effort: 1, size_limit: { minimum: 40, release_mortality: 0.1 } }
      35 to 50 cm slot: { effort: 1, size_limit: { minimum: 35, maximum: 50, release_mortality: 0.1 } }
      length target: { rule: ltarget1 }
      LB-SPR:
        estimator: lbspr
        target_spr: 0.45
        interval: 2
        max_increase: 0.2
        max_decrease: 0.2
        tune: { constant: target_spr, from: 0.2, to: 0.8 }
        monitoring_options: { sampling: [0.25], intervals: [5] }
    variants:
      low steepness: { steepness: 0.6 }
      poor recruitment: { recruitment: 0.7 }
