format: 2
title: Dusky kob in a new fishery, from simulated lengths
source: Simulated from Table 1 of Beckensteiner et al. 2016
simulated: true
seed: 1
units: { length: mm, length_type: TL }

biology:
  natural_mortality: 0.12
  growth: { linf: 1856.1, k: 0.11, t0: -1.75, cv: 0.10 }
  weight: { b: 3.14 }
  maturity: { l50: 928.86, slope: 0.0082095 } # 1 over the paper's width of 121.81 mm

data:
  lengths: { file: lengths.csv, bins: lower_edges, last_bin: plus }

analyses:
  length_status:
    fishing_began: 2005 # with this, all four approaches and LB-SPR are fitted
    bootstrap: 200
    reference_spr: 0.35
    simulation_tests: { f: 0.5, selectivity_l50: 792, selectivity_width: 111, years: 25, replicates: 40 }
