# Simulated: the control file of an invented stock.
0 # read wtatage.ss
1 # growth patterns
1 # platoons
4 # division of recruits
1 # unused
1 # settlements
0 # unused
1 1 1 0 # pattern, month, area, age
0 # block designs
1 # bounds check
1 1 1 1 1 # time-varying lines are read

# Biology
2 5 # form of M
2 # form of growth
1 10 -999 0 # ages of growth, plus group, unused
0 # added SD
0 # CV follows length
1 # maturity
1 # first mature age
1 # fecundity
0 # sex change
1 # offset method

# Bounds, start, prior mean, SD and type, phase, link, deviations (4), blocks (2)
0.05 1.5 0.27 0 0 0 -1 0 0 0 0 0 0 0 # all: M
8 55 21 0 0 0 3 0 0 0 0 0 0 0 # all: first length
20 140 72 0 0 0 3 0 0 0 0 0 0 0 # all: last length
0.05 0.9 0.26 0 0 0 3 0 1 2008 2014 5 0 0 # all: K
0.2 3 0.8 0 0 0 -1 0 0 0 0 0 0 0 # all: shape
0.02 0.3 0.12 0 0 0 -1 0 0 0 0 0 0 0 # all: young CV
0.02 0.3 0.08 0 0 0 -1 0 0 0 0 0 0 0 # all: old CV
0 1 1.1e-05 0 0 0 -1 0 0 0 0 0 0 0 # all: weight scale
2 4 3.02 0 0 0 -1 0 0 0 0 0 0 0 # all: weight power
1 100 42 0 0 0 -1 0 0 0 0 0 0 0 # maturity midpoint
-3 0 -0.3 0 0 0 -1 0 0 0 0 0 0 0 # maturity slope
0 3 1 0 0 0 -1 0 0 0 0 0 0 0 # eggs a kg
-1 1 0 0 0 0 -1 0 0 0 0 0 0 0 # their slope
0.1 10 1 0 0 0 -1 0 0 0 0 0 0 0 # cohort growth
1e-06 1 0.5 0 0 0 -1 0 0 0 0 0 0 0 # female share
0.001 1 0.05 0 0 0 -1 # K: SD of deviations
-0.9 0.9 0 0 0 0 -1 # K: their autocorrelation
0 0 0 0 0 0 0 0 0 0 # no seasonal effects

# Recruitment
2 # curve
0 # starts on it
0 # unused
3 16 9.2 0 0 0 1 0 0 0 0 0 0 0 # log R0
0.2 3 1.1 0 0 0 -1 0 0 0 0 0 0 0 # Ricker beta
0.1 1.5 0.45 0 0 0 -1 0 0 0 0 0 0 0 # SD
-3 3 0 0 0 0 -1 201 0 0 0 0 0 0 # regime
-0.9 0.9 0.3 0 0 0 -1 0 0 0 0 0 0 0 # autocorrelation
-2 2 0.1 0 0 0 4 # regime: effect of temperature
2 # deviations
2001 2018 # their years
2 # phase
1 # advanced options
0 -4 5 1 # early start and phase, late phase and weight
1997 2004 2016 2020 0.8 # bias ramp
0 -4 4 0 # cycles, bounds, deviations to read

# Fishing
0.2 -1 # no ballpark F
3 # method
3 # highest F
4 # steps

# Catchability: fleet, link, its setting, extra SD, bias, float
2 1 0 0 0 0
-9999 0 0 0 0 0 # end
-6 3 -0.9 0 0 0 1 0 0 0 0 0 -2 0 # Survey log q
-6 3 -0.8 0 0 0 4 # log q at the end
2001 2020 2011 0 0 0 -1 # middle year of the trend
1 20 3 0 0 0 -1 # its width

# Selectivity by size and then by age: pattern, retention, sex, setting
27 0 0 3
0 0 0 0
0 0 0 0
12 0 0 0
0 2 0 0 0 0 -1 0 0 0 0 0 0 0 # spline code
-1 1 0.2 0.2 0.1 6 3 0 0 0 0 0 0 0 # first slope
-1 1 0 0 0 0 -1 0 0 0 0 0 0 0 # last slope
5 100 22 0 0 0 -1 0 0 0 0 0 0 0 # knot
5 100 42 0 0 0 -1 0 0 0 0 0 0 0 # knot
5 100 65 0 0 0 -1 0 0 0 0 0 0 0 # knot
-9 7 -2 0 0 0 2 0 0 0 0 0 0 0 # log selectivity
-9 7 0 0 0 0 -1 0 0 0 0 0 0 0 # log selectivity
-9 7 0 0 0 0 3 0 0 0 0 0 0 0 # log selectivity
0.2 10 1.5 0 0 0 2 0 0 0 0 0 0 0 # Survey midpoint
0.2 5 1.6 0 0 0 3 0 0 0 0 0 0 0 # Survey width
-5 8 1 0 1.8 6 4 0 0 0 0 0 0 0 # log Dirichlet theta
1 # deviations by year and age
2 2014 2017 1 3 1 0 2 5 0 0 # fleet, years, ages, last SD, correlated, by age, phase, before, after
0.01 2 0.3 0 0 0 -1 # their SD
-9999 0 0 0 0 0 0 0 0 0 0 # end
0 # tag parameters

# Variance adjustments: kind, fleet, value
-9999 0 0 # end
1 # last phase of lambdas
1 # weight of log(SD)

# Lambdas: kind, fleet, phase, value, method
-9999 0 0 0 0 # end
0 # no further errors
999
