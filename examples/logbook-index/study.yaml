format: 2
title: An abundance index from party-boat logbooks
source: Simulated trips from a stock that falls by 7% a year
simulated: true
seed: 1

data:
  logbooks: { file: logbooks.csv, columns: { effort: angler_hours } }

analyses:
  abundance_index:
    surveys:
      party boats:
        distribution: gamma
        factors: [month, block]
        areas: { islands: 4, mainland: 3 }
