# Simulated: the control file of an invented stock.
0 # read wtatage.ss
1 # growth patterns
1 # platoons
3 # division of recruits
1 # unused
2 # settlements
0 # unused
1 1 1 0 # pattern, month, area, age
1 5 1 0 # pattern, month, area, age
0 # block designs
1 # bounds check
1 1 1 1 1 # time-varying lines are read

# Biology
0 # form of M
1 # form of growth
1 999 -999 0 # ages of growth, plus group, unused
0 # added SD
0 # CV follows length
1 # maturity
1 # first mature age
1 # fecundity
-1 # sex change
-1 # its season and first age
0 # weight of males
1 # offset method

# Bounds, start, prior mean, SD and type, phase, link, deviations (4), blocks (2)
0.05 1.5 0.3 0 0 0 -1 0 0 0 0 0 0 0 # female M
8 55 13.7 0 0 0 3 0 0 0 0 0 0 0 # female first length
20 140 44 0 0 0 3 0 0 0 0 0 0 0 # female last length
0.05 0.9 0.3 0 0 0 3 0 0 0 0 0 0 0 # female K
0.02 0.3 0.1 0 0 0 -1 0 0 0 0 0 0 0 # female young CV
0.02 0.3 0.1 0 0 0 -1 0 0 0 0 0 0 0 # female old CV
0 1 1.1e-05 0 0 0 -1 0 0 0 0 0 0 0 # female weight scale
2 4 3.02 0 0 0 -1 0 0 0 0 0 0 0 # female weight power
1 100 26 0 0 0 -1 0 0 0 0 0 0 0 # maturity midpoint
-3 0 -0.3 0 0 0 -1 0 0 0 0 0 0 0 # maturity slope
0 3 1 0 0 0 -1 0 0 0 0 0 0 0 # eggs a kg
-1 1 0 0 0 0 -1 0 0 0 0 0 0 0 # their slope
0 1 0 0 0 0 -1 0 0 0 0 0 0 0 # male M, as the females'
0 1 0 0 0 0 -1 0 0 0 0 0 0 0 # male first length
0 1 0 0 0 0 -1 0 0 0 0 0 0 0 # male last length
0 1 0 0 0 0 -1 0 0 0 0 0 0 0 # male K
0.02 0.3 0.1 0 0 0 -1 0 0 0 0 0 0 0 # male young CV
0.02 0.3 0.1 0 0 0 -1 0 0 0 0 0 0 0 # male old CV
0 1 1.1e-05 0 0 0 -1 0 0 0 0 0 0 0 # male weight scale
2 4 3.02 0 0 0 -1 0 0 0 0 0 0 0 # male weight power
0.5 11 4 0 0 0 4 0 0 0 0 0 0 0 # age of sex change
0.5 9 1.5 0 0 0 -1 0 0 0 0 0 0 0 # its SD
0 1 0.6 0 0 0 -1 0 0 0 0 0 0 0 # its highest chance
-5 5 0 0 0 0 -1 0 0 0 0 0 0 0 # settling in January
-5 5 -0.5 0 0 0 -1 0 0 0 0 0 0 0 # settling in May
0.1 10 1 0 0 0 -1 0 0 0 0 0 0 0 # cohort growth
1e-06 1 0.1 0 0 0 -1 0 0 0 0 0 0 0 # female share
0 0 0 0 0 0 0 0 0 0 # no seasonal effects

# Recruitment
3 # curve
0 # starts on it
0 # unused
3 16 8.7 0 0 0 1 0 0 0 0 0 0 0 # log R0
0.2 1 0.75 0 0 0 -1 0 0 0 0 0 0 0 # steepness
0.1 1.5 0.45 0 0 0 -1 0 0 0 0 0 0 0 # SD
-3 3 0 0 0 0 -1 0 0 0 0 0 0 0 # regime
-0.9 0.9 0 0 0 0 -1 0 0 0 0 0 0 0 # autocorrelation
2 # deviations
2003 2018 # their years
2 # phase
1 # advanced options
0 -4 5 1 # early start and phase, late phase and weight
1999 2006 2016 2020 0.8 # bias ramp
0 -4 4 0 # cycles, bounds, deviations to read

# Fishing
0.2 -1 # no ballpark F
1 # method
0.9 # highest F

# Catchability: fleet, link, its setting, extra SD, bias, float
2 1 0 0 0 1
-9999 0 0 0 0 0 # end
-10 5 -1 0 0 0 -1 0 0 0 0 0 0 0 # Survey log q

# Selectivity by size and then by age: pattern, retention, sex, setting
1 0 0 0
1 0 0 0
0 0 0 0
0 0 0 0
0.2 90 28.1 0 0 0 2 0 0 0 0 0 0 0 # Net midpoint
0.2 45 8.4 0 0 0 3 0 0 0 0 0 0 0 # Net width
0.2 90 19.4 0 0 0 2 0 0 0 0 0 0 0 # Survey midpoint
0.2 45 8.4 0 0 0 3 0 0 0 0 0 0 0 # Survey width
0 # deviations by year and age
0 # tag parameters

# Variance adjustments: kind, fleet, value
-9999 0 0 # end
1 # last phase of lambdas
1 # weight of log(SD)

# Lambdas: kind, fleet, phase, value, method
-9999 0 0 0 0 # end
0 # no further errors
999
