format: 2
title: Leerfish in a new fishery, from simulated lengths
source: Simulated from Table 1 of Beckensteiner et al. 2016
simulated: true
seed: 1
units: { length: mm, length_type: FL }

biology:
  natural_mortality: 0.28
  growth: { linf: 1065.37, k: 0.31, t0: -1.16, cv: 0.10 }
  weight: { b: 3.36 }
  maturity: { l50: 626.13, slope: 0.0097914 } # 1 over the paper's width of 102.13 mm

data:
  lengths: { file: lengths.csv, bins: lower_edges, last_bin: plus }

analyses:
  length_status:
    fishing_began: 2005 # with this, all four approaches and LB-SPR are fitted
    bootstrap: 200
    reference_spr: 0.35
