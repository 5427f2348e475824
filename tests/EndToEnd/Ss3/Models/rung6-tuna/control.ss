# Simulated: the control file of an invented stock.
0 # read wtatage.ss
2 # growth patterns
3 # platoons
0.7 # SD within over between
0.2 0.6 0.2 # shares
3 # division of recruits
1 # unused
2 # settlements
0 # unused
1 1 1 0 # pattern, month, area, age
2 1 2 0 # pattern, month, area, age
2 # movements
1 # first age that moves
1 1 1 2 2 6 # season, pattern, from, to, ages
1 2 2 1 2 6 # season, pattern, from, to, ages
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
0 # sex change
1 # offset method

# Bounds, start, prior mean, SD and type, phase, link, deviations (4), blocks (2)
0.05 1.5 0.4 0 0 0 -1 0 0 0 0 0 0 0 # northern M
8 55 44.1 0 0 0 3 0 0 0 0 0 0 0 # northern first length
20 140 109 0 0 0 3 0 0 0 0 0 0 0 # northern last length
0.05 0.9 0.33 0 0 0 3 0 0 0 0 0 0 0 # northern K
0.02 0.3 0.12 0 0 0 -1 0 0 0 0 0 0 0 # northern young CV
0.02 0.3 0.08 0 0 0 -1 0 0 0 0 0 0 0 # northern old CV
0 1 1.1e-05 0 0 0 -1 0 0 0 0 0 0 0 # northern weight scale
2 4 3.02 0 0 0 -1 0 0 0 0 0 0 0 # northern weight power
1 100 70 0 0 0 -1 0 0 0 0 0 0 0 # maturity midpoint
-3 0 -0.3 0 0 0 -1 0 0 0 0 0 0 0 # maturity slope
0 3 1 0 0 0 -1 0 0 0 0 0 0 0 # eggs a kg
-1 1 0 0 0 0 -1 0 0 0 0 0 0 0 # their slope
0.05 1.5 0.4 0 0 0 -1 0 0 0 0 0 0 0 # southern M
8 55 40 0 0 0 -1 0 0 0 0 0 0 0 # southern first length
20 140 100 0 0 0 -1 0 0 0 0 0 0 0 # southern last length
0.05 0.9 0.33 0 0 0 -1 0 0 0 0 0 0 0 # southern K
0.02 0.3 0.12 0 0 0 -1 0 0 0 0 0 0 0 # southern young CV
0.02 0.3 0.08 0 0 0 -1 0 0 0 0 0 0 0 # southern old CV
0 1 1.1e-05 0 0 0 -1 0 0 0 0 0 0 0 # southern weight scale
2 4 3.02 0 0 0 -1 0 0 0 0 0 0 0 # southern weight power
1 100 66 0 0 0 -1 0 0 0 0 0 0 0 # maturity midpoint
-3 0 -0.3 0 0 0 -1 0 0 0 0 0 0 0 # maturity slope
0 3 1 0 0 0 -1 0 0 0 0 0 0 0 # eggs a kg
-1 1 0 0 0 0 -1 0 0 0 0 0 0 0 # their slope
-5 5 0 0 0 0 -1 0 0 0 0 0 0 0 # recruits to the north
-5 5 0 0 0 0 3 0 0 0 0 0 0 0 # recruits to the south
0.1 10 1 0 0 0 -1 0 0 0 0 0 0 0 # cohort growth
-6 3 -1.5 -1.8 0.5 6 4 0 0 0 0 0 0 0 # young move south
-6 3 -1.2 0 0 0 -1 0 0 0 0 0 0 0 # old move south
-6 3 -1.5 -1.8 0.5 6 4 0 0 0 0 0 0 0 # young move north
-6 3 -1.2 0 0 0 -1 0 0 0 0 0 0 0 # old move north
1e-06 1 0.5 0 0 0 -1 0 0 0 0 0 0 0 # female share
1e-06 1 0.5 0 0 0 -1 0 0 0 0 0 0 0 # female share
0 0 0 0 0 0 0 0 0 0 # no seasonal effects

# Recruitment
3 # curve
0 # starts on it
0 # unused
3 16 7.4 0 0 0 1 0 0 0 0 0 0 0 # log R0
0.2 1 0.75 0 0 0 -1 0 0 0 0 0 0 0 # steepness
0.1 1.5 0.45 0 0 0 -1 0 0 0 0 0 0 0 # SD
-3 3 0 0 0 0 -1 0 0 0 0 0 0 0 # regime
-0.9 0.9 0 0 0 0 -1 0 0 0 0 0 0 0 # autocorrelation
2 # deviations
2009 2018 # their years
2 # phase
1 # advanced options
0 -4 5 1 # early start and phase, late phase and weight
2005 2012 2016 2020 0.8 # bias ramp
0 -4 4 0 # cycles, bounds, deviations to read

# Fishing
0.2 -1 # no ballpark F
3 # method
3 # highest F
4 # steps

# Catchability: fleet, link, its setting, extra SD, bias, float
3 1 0 0 0 1
-9999 0 0 0 0 0 # end
-10 5 -1 0 0 0 -1 0 0 0 0 0 0 0 # Aerial log q

# Selectivity by size and then by age: pattern, retention, sex, setting
1 0 0 0
1 0 0 0
0 0 0 0
0 0 0 0
0 0 0 0
10 0 0 0
0.2 90 64.8 0 0 0 2 0 0 0 0 0 0 0 # North midpoint
0.2 45 19.2 0 0 0 3 0 0 0 0 0 0 0 # North width
0.2 90 56.2 0 0 0 2 0 0 0 0 0 0 0 # South midpoint
0.2 45 16.8 0 0 0 3 0 0 0 0 0 0 0 # South width
0 # deviations by year and age
1 # tag parameters
-10 10 -3 0 0 0 -1 0 0 0 0 0 0 0 # initial loss
-10 10 -3 0 0 0 -1 0 0 0 0 0 0 0 # initial loss
-10 10 -3 0 0 0 -1 0 0 0 0 0 0 0 # initial loss
-10 10 -4 0 0 0 -1 0 0 0 0 0 0 0 # chronic loss
-10 10 -4 0 0 0 -1 0 0 0 0 0 0 0 # chronic loss
-10 10 -4 0 0 0 -1 0 0 0 0 0 0 0 # chronic loss
1 20 1.5 0 0 0 -1 0 0 0 0 0 0 0 # overdispersion
1 20 1.5 0 0 0 -1 0 0 0 0 0 0 0 # overdispersion
1 20 1.5 0 0 0 -1 0 0 0 0 0 0 0 # overdispersion
-10 10 1 0 0 0 -1 0 0 0 0 0 0 0 # reporting
-10 10 1 0 0 0 -1 0 0 0 0 0 0 0 # reporting
-4 0 0 0 0 0 -1 0 0 0 0 0 0 0 # its decay
-4 0 0 0 0 0 -1 0 0 0 0 0 0 0 # its decay

# Variance adjustments: kind, fleet, value
-9999 0 0 # end
1 # last phase of lambdas
1 # weight of log(SD)

# Lambdas: kind, fleet, phase, value, method
-9999 0 0 0 0 # end
0 # no further errors
999
