format: 2
title: Catch advice from landings and a survey index
source: A simulated Schaefer stock
simulated: true
units: { catch: t }

data:
  landings: { file: landings.csv }
  indices: { file: indices.csv }

analyses:
  surplus_production: {}
